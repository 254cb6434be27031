import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { describe, expect, test } from "vitest";
import { COMMAND, dstsim, folderWith } from "../support/cli.ts";
import { fullRun, input, lacks } from "../support/inputs.ts";
import { modFolders } from "../support/sim.ts";

const MARKUP = '</pre><img src=x onerror="document.title=1"><script>document.title=1</script> [a](b) {0}';
const LOUD = {
  "modmain.lua": `local a = 1\nif a == 2 then\n  a = 3\nend\nGLOBAL.error('\\27[2J\\194\\155 ${MARKUP}') -- \x1b]0;x\x07`,
};
const LOAD = ["--builtin", "--world", "forest", "--role", "host", "--only", "load"];
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what must not get through
const STEERS_TERMINAL = /[\x00-\x08\x0b-\x1f\x7f-\x9f]/;

const browser = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find(existsSync);

test("a finding shows its line, its source, its settings and a hint, as text", () => {
  const { status, stdout, stderr } = dstsim(["check", ...modFolders({ loud: LOUD }), ...LOAD]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^Using the built-in library/);
  expect(stdout).toMatch(
    /error modmain.lua:5 in loud \[lua-error\][\s\S]*> +5 \| GLOBAL.error[\s\S]*where +forest, host\n +hint/,
  );
  expect(stdout).toContain("\\x1b[2J\\x9b");
  expect(stdout + stderr).not.toMatch(STEERS_TERMINAL);
  expect(stdout).toMatch(/75% of the mod's lines ran[\s\S]*faulty: 1 error, 0 warnings\n$/);
});

test("JSON and SARIF hold the same finding", () => {
  const sarif = join(folderWith({}), "out.sarif");
  const { stdout } = dstsim(["check", ...modFolders({ loud: LOUD }), ...LOAD, "--json", "--sarif", sarif]);
  expect(stdout + readFileSync(sarif, "utf8")).not.toMatch(STEERS_TERMINAL);
  const finding = {
    kind: "lua-error",
    severity: "error",
    mod: "loud",
    stage: "load",
    side: "server",
    file: "modmain.lua",
    line: 5,
  };
  expect(JSON.parse(stdout)).toMatchObject({ library: "builtin", status: "faulty", findings: [finding], gaps: [] });
  const [result] = JSON.parse(readFileSync(sarif, "utf8")).runs[0].results;
  expect(result.locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: "modmain.lua" },
    region: { startLine: 5 },
  });
  expect(result.message.text).toContain("\\[a\\](b) {{0}}");
});

test.skipIf(process.platform === "win32")("the command under a finding reproduces it", () => {
  const modinfo = `api_version = 10 name = "" description = "" author = "" version = ""
    configuration_options = { { name = "it's", default = 1, options = { { data = 1 }, { data = "a b" } } } }`;
  const [mod] = modFolders({
    "my mod": { "modinfo.lua": modinfo, "modmain.lua": `local n = GetModConfigData("it's") + 1` },
  });
  const [finding] = JSON.parse(dstsim(["check", mod, "--builtin", "--role", "host", "--json"]).stdout).findings;
  const script = `dstsim() { "${process.execPath}" "${COMMAND}" "$@"; }; ${finding.reproduce} --json`;
  expect(JSON.parse(spawnSync("sh", ["-c", script], { encoding: "utf8" }).stdout).findings).toEqual([finding]);
});

test.skipIf(browser === undefined)(
  "the HTML page shows findings and lines, loads nothing and runs nothing",
  async () => {
    const file = join(folderWith({}), "report.html");
    dstsim(["check", ...modFolders({ loud: { ...LOUD, "unused.lua": "(" } }), ...LOAD, "--html", file]);
    const instance = await chromium.launch({ executablePath: browser });
    try {
      const page = await instance.newPage();
      const requests: string[] = [];
      page.on("request", (request) => requests.push(request.url()));
      await page.goto(pathToFileURL(file).href);
      expect(await page.title()).toBe("dstsim check: loud");
      expect(await page.getByRole("status").innerText()).toBe("faulty: 1 error, 1 warning");
      expect(await page.locator(".error .message").innerText()).toContain(MARKUP);
      expect(await page.locator("img, script").count()).toBe(0);
      await page.getByLabel("Show warnings").uncheck();
      expect(await page.locator(".warning").isVisible()).toBe(false);
      await page.locator(".file summary").click();
      expect(await page.locator(".missed").innerText()).toBe("  a = 3");
      expect(requests).toEqual([pathToFileURL(file).href]);
    } finally {
      await instance.close();
    }
  },
);

test("--each checks the mods of a folder one by one, with what they depend on", () => {
  const needy = `api_version = 10 name = "" description = "" author = "" version = "" priority = -1 mod_dependencies = { { ["base"] = true } }`;
  const [first] = modFolders({
    base: { "modmain.lua": "GLOBAL.Base = {}" },
    loud: LOUD,
    needy: { "modinfo.lua": needy, "modmain.lua": "GLOBAL.Base.x = 1" },
  });
  const out = join(folderWith({}), "reports");
  const { status, stdout } = dstsim(["check", "--each", dirname(first), "--out", out, ...LOAD]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/base +clean +0 +0 +100%\nloud +faulty +1 +0 +75% +lua-error at modmain.lua:5\nneedy +clean/);
  expect(stdout).toContain("3 mods: 2 clean, 1 faulty, 0 inconclusive. Median share of lines run: 100%.");
  expect(readdirSync(out)).toEqual(["base.json", "loud.json", "needy.json"]);
});

test.each([
  [["--ignore", "typos"], "The kinds are lua-error"],
  [["--only", "everything"], "The stages are files"],
  [["--html", "no/such/folder/report.html"], "Cannot write no/such/folder/report.html"],
  [["--config", "size=1"], "No loaded mod has an option named size"],
])("%s is refused", (flags, reason) => {
  const { status, stderr } = dstsim(["check", ...modFolders({ loud: LOUD }), "--builtin", ...flags]);
  expect([status, stderr.trim().split("\n").at(-1)]).toEqual([2, expect.stringContaining(reason)]);
});

test("--help gives examples, and --version the version", () => {
  expect(dstsim(["check", "--help"]).stdout).toMatch(/Examples:\n {2}dstsim check my-mod/);
  expect(execFileSync(process.execPath, [COMMAND, "--version"], { encoding: "utf8" })).toMatch(/^\d+\.\d+\.\d+\n$/);
});

const KIT = "mods/michelePerilli+dst-mods+dreadstone-kit";

describe.skipIf(!fullRun || lacks("game/714014", KIT))("on the game's scripts", () => {
  test("a published mod has its prefabs spawned, and no error but its one real crash", () => {
    const { status, stdout } = dstsim(["check", input(KIT), "--game", input("game/714014"), "--json"]);
    const { exercised, findings } = JSON.parse(stdout);
    const errors = findings.filter(({ severity }) => severity === "error").map(({ file, line }) => `${file}:${line}`);
    expect(exercised.prefabs).toEqual(["dreadstonehilt", "dreadstonesword"]);
    // A critical hit gives the player an effect that only works on a cloud. Not every minute's search gets there.
    expect([status, errors]).toEqual(status === 0 ? [0, []] : [1, ["scripts/prefabs/dreadstonesword.lua:154"]]);
  });
});
