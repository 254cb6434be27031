import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { describe, expect, it } from "vitest";
import { packagePath } from "../src/package-root.ts";
import { circles, resolveImport, specifiersIn } from "./support/imports.ts";

/** Top to bottom, as in docs/architecture.md. Folders of one layer do not import each other. */
const LAYERS = [
  ["cli", "index.ts"],
  ["explain", "diff"],
  ["api", "check", "specs", "conform"],
  ["read"],
  ["sim"],
  ["core"],
  ["engine"],
  ["files"],
  ["vm"],
  ["disk-cache.ts", "import-unbundled.ts", "package-root.ts", "packed-map.ts", "v8-tuning.ts"],
];

const partOf = (file: string) => file.split("/")[0];
const layerOf = (file: string) => LAYERS.findIndex((parts) => parts.includes(partOf(file)));

function breaches(file: string, source: string): string[] {
  return specifiersIn(source).filter((specifier) => {
    if (!specifier.startsWith(".")) return specifier.startsWith("fengari") && partOf(file) !== "vm";
    const target = resolveImport(file, specifier);
    if (partOf(target) === partOf(file)) return false;
    return layerOf(target) <= layerOf(file) || (partOf(target) === "vm" && target !== "vm/index.ts");
  });
}

describe("the layers", () => {
  const files = globSync("**/*.ts", { cwd: packagePath("src") });

  it("hold every source file", () => {
    expect(files).toContain("vm/index.ts");
    expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  });

  it("import downwards only, and the VM through its bridge only", () => {
    const found = files.flatMap((file) =>
      breaches(file, readFileSync(packagePath("src", file), "utf8")).map((specifier) => `${file}: ${specifier}`),
    );
    expect(found).toEqual([]);
  });

  it("have no files that import each other in a circle, outside the VM", () => {
    const outside = files.filter((file) => partOf(file) !== "vm");
    expect(circles(new Map(outside.map((file) => [file, readFileSync(packagePath("src", file), "utf8")])))).toEqual([]);
  });

  it("count a circle that only types close", () => {
    const sources = new Map([
      ["a/one.ts", 'import { two } from "./two.ts";'],
      ["a/two.ts", 'import { three } from "../b/three.ts";'],
      ["b/three.ts", 'import type { One } from "../a/one.ts";'],
      ["b/four.ts", 'import { three } from "./three.ts";'],
    ]);
    expect(circles(sources)).toEqual([["a/one.ts", "a/two.ts", "b/three.ts"]]);
  });

  it.each([
    ["engine/map.ts", 'import { Sim } from "../sim/sim.ts";'],
    ["check/a/b.ts", 'const runner = await import("../../specs/runner.ts");'],
    ["sim/sim.ts", 'import { Cell } from "../vm/cell.ts";'],
    ["sim/sim.ts", 'import "fengari";'],
  ])("are breached when %s says %s", (file, source) => {
    expect(breaches(file, source)).toHaveLength(1);
  });
});
