import { execSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { packagePath } from "../src/package-root.ts";
import { folderWith } from "./support/cli.ts";
import { fullRun } from "./support/inputs.ts";

const PROJECT = "Wilson's 饥荒 mods";
const manifest = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));

const shell = (command: string, cwd: string) =>
  execSync(command, { cwd, encoding: "utf8", stdio: "pipe", env: { ...process.env, DST_GAME: undefined } });

function emptyProject(): string {
  const files = {
    "package.json": '{ "type": "module" }',
    "my mod/modinfo.lua": readFileSync(packagePath("examples", "mods", "restless-ruins", "modinfo.lua")),
    "my mod/modmain.lua": "",
    "use.ts": `import { createWorld } from "dstsim";
      const world = createWorld({ builtin: true });
      world.set("double", (n) => Number(n) * 2);
      console.log(world.spawn("tentacle", 0, 0).get("prefab"), world.eval("double(21)"));`,
  };
  const folder = folderWith(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`${PROJECT}/${name}`, text])),
  );
  cpSync(join(folder, PROJECT, "use.ts"), join(folder, PROJECT, "use.js"));
  return join(folder, PROJECT);
}

function expectToWork(project: string, command: string): void {
  expect(shell(`${command} --version`, project)).toBe(`${manifest.version}\n`);
  shell(`${command} init "my mod"`, project);
  expect(JSON.parse(shell(`${command} test "my mod" --builtin --json`, project)).passed).toBeGreaterThan(0);
  expect(JSON.parse(shell(`${command} check "my mod" --builtin --quick --json`, project)).status).toBe("clean");
  expect(shell("node use.js", project)).toBe("tentacle 42\n");
}

it("works from the files that the package lists, with no development dependency", () => {
  const project = emptyProject();
  const modules = join(project, "node_modules");
  for (const name of [...manifest.files, "package.json"]) {
    cpSync(packagePath(name), join(modules, "dstsim", name), { recursive: true });
  }
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(packagePath("node_modules", name), join(modules, name), "junction");
  }
  expectToWork(project, `node node_modules/dstsim/${manifest.bin.dstsim}`);
});

it.runIf(fullRun).each(["npm pack", "a git URL"])("installs from %s, with its types", (source) => {
  const project = emptyProject();
  // Packing builds again, so it is done in a clone, where it cannot disturb the other tests.
  const clone = join(folderWith({}), "dstsim");
  shell(`git clone "${packagePath()}" "${clone}"`, project);
  if (source === "npm pack") shell("npm ci && npm pack", clone);
  const address = source === "npm pack" ? join(clone, `dstsim-${manifest.version}.tgz`) : `git+${pathToFileURL(clone)}`;
  shell(`npm install "${address}"`, project);
  expectToWork(project, "npx dstsim");
  const tsc = packagePath("node_modules", "typescript", "bin", "tsc");
  expect(shell(`node "${tsc}" --noEmit --strict --module nodenext use.ts`, project)).toBe("");
});
