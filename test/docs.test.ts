import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { packagePath } from "../src/package-root.ts";
import { dstsim, folderWith } from "./support/cli.ts";
import { input, lacks } from "./support/inputs.ts";

const GAME = "game/714014";
const MODINFO = 'name = "Example" description = "" author = "" version = "1" api_version = 10 dst_compatible = true';
const pages = ["README.md", ...readdirSync(packagePath("docs")).map((name) => `docs/${name}`)];
const textOf = (page: string) => readFileSync(packagePath(page), "utf8");

/** An example is a fenced block whose language is followed by words, such as "lua scenario cave". */
const examples = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```\w+ ([^\n]+)\n(.*?)^```/gms)].map(([, words, code], at) => ({
    name: `${page}, example ${at + 1}`,
    words: words.split(" "),
    code,
  })),
);

function flagsFor(words: string[]): string[] {
  const library = words.includes("game") ? ["--game", input(GAME)] : ["--builtin"];
  return [...library, "--world", words.includes("cave") ? "cave" : "forest"];
}

describe("the examples of the manual", () => {
  it("are all of a kind that is run", () => {
    expect(new Set(examples.map(({ words }) => words[0]))).toEqual(new Set(["scenario", "spec", "test"]));
  });

  for (const { name, words, code } of examples.filter((example) => example.words[0] !== "test")) {
    it.skipIf(words.includes("game") && lacks(GAME))(name, () => {
      const cwd = folderWith({ "modinfo.lua": MODINFO, "modmain.lua": "", "spec/example_spec.lua": code });
      const command = words[0] === "spec" ? ["test"] : ["run", "spec/example_spec.lua"];
      const { status, stdout, stderr } = dstsim([...command, ...flagsFor(words)], { cwd });
      expect(status, stdout + stderr).toBe(0);
    });
  }

  it("pass in vitest", () => {
    // Inside the package, so that "dstsim" and "vitest" resolve.
    const root = packagePath(".build");
    for (const [at, { code }] of examples.filter(({ words }) => words[0] === "test").entries()) {
      const file = join(root, `example-${at}.test.ts`);
      writeFileSync(file, code);
      onTestFinished(() => rmSync(file));
    }
    writeFileSync(join(root, "empty.config.js"), "export default {};");
    const vitest = packagePath("node_modules", "vitest", "vitest.mjs");
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [vitest, "run", "--config", "empty.config.js", "example-"],
      {
        cwd: root,
        encoding: "utf8",
      },
    );
    expect(status, stdout + stderr).toBe(0);
  });
});

it.each(pages)("%s links only to files that exist", (page) => {
  const links = [
    ...textOf(page)
      .replace(/```.*?```|`.*?`/gs, "")
      .matchAll(/\]\((?!https?:|#)([^)#]+)/g),
  ];
  expect(links.map((link) => link[1]).filter((path) => !existsSync(packagePath(dirname(page), path)))).toEqual([]);
});
