import { execFile, spawnSync } from "node:child_process";
import { existsSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import fc from "fast-check";
import { globSync } from "tinyglobby";
import { afterEach, describe, expect, it, vi } from "vitest";
import { CACHE_LIMITS, cachedJson, digest, pruneCache, readCached, writeCached } from "../src/disk-cache.ts";
import { ChunkStore } from "../src/vm/chunk.ts";
import { COMMAND, dstsim, folderWith } from "./support/cli.ts";

function emptyCache(): string {
  const folder = join(folderWith({}), "cache");
  vi.stubEnv("DSTSIM_CACHE", folder);
  return folder;
}

afterEach(() => vi.unstubAllEnvs());

describe("an entry", () => {
  const content = Buffer.from("what was worked out");

  it("is absent once it has been damaged in any way", () => {
    const path = join(emptyCache(), "topic-1", "key");
    writeCached("topic-1/key", content);
    expect(readCached("topic-1/key")).toEqual(content);
    const whole = readFileSync(path);
    const splices = fc.tuple(fc.nat(whole.length), fc.nat(whole.length), fc.uint8Array({ maxLength: 4 }));
    fc.assert(
      fc.property(splices, ([at, removed, inserted]) => {
        const damaged = Buffer.concat([whole.subarray(0, at), inserted, whole.subarray(at + removed)]);
        fc.pre(!damaged.equals(whole));
        writeFileSync(path, damaged);
        expect(readCached("topic-1/key")).toBeUndefined();
      }),
      { seed: 4, numRuns: 300 },
    );
  });

  it("is absent under another name, and worked out again under another stamp", () => {
    const folder = join(emptyCache(), "topic-1");
    expect(cachedJson("topic-1/key", "old", () => 1)).toBe(1);
    expect(cachedJson("topic-1/key", "old", () => 2)).toBe(1);
    writeFileSync(join(folder, "other"), readFileSync(join(folder, "key")));
    expect(readCached("topic-1/other", "old")).toBeUndefined();
    expect(cachedJson("topic-1/key", "new", () => 3)).toBe(3);
  });
});

it("a store of chunks forgets those that it was told not to keep, and no others", () => {
  emptyCache();
  const store = new ChunkStore(false);
  const load = (name: string) => store.load(Buffer.from(`return "${name}"`), name);
  const kept = load("kept");
  const [same, passing] = store.withoutKeeping(() => [load("kept"), load("passing")]);
  expect(same).toBe(kept);
  expect(load("kept")).toBe(kept);
  expect(load("passing")).not.toBe(passing);
});

describe("a run", () => {
  const args = ["run", "scenario.lua", "--builtin"];
  const scenarioFolder = () => folderWith({ "scenario.lua": "print(6 * 7)" });
  const entriesOf = (cache: string) => globSync("*/*", { cwd: cache, absolute: true, ignore: "*/*.tmp" });

  it("sees an edit of the same size, and mends a cache whose every entry is cut short", () => {
    const [cache, cwd] = [emptyCache(), scenarioFolder()];
    expect(dstsim(args, { cwd }).stdout).toBe("42\n");
    const entries = entriesOf(cache).filter((path) => path.includes("compiled"));
    const contents = entries.map((path) => readFileSync(path));
    expect(entries.length).toBeGreaterThan(10);
    for (const path of entriesOf(cache)) writeFileSync(path, readFileSync(path).subarray(0, -9));
    expect(dstsim(args, { cwd }).stdout).toBe("42\n");
    expect(entries.filter((path, at) => !readFileSync(path).equals(contents[at]))).toEqual([]);
    writeFileSync(join(cwd, "scenario.lua"), "print(6 * 8)");
    expect(dstsim(args, { cwd }).stdout).toBe("48\n");
  });

  it("works when the cache cannot be written", () => {
    const cwd = scenarioFolder();
    const env = { DSTSIM_CACHE: join(cwd, "scenario.lua", "below a file") };
    expect(dstsim(args, { cwd, env })).toMatchObject({ status: 0, stdout: "42\n" });
  });

  it("shares an empty cache with others", async () => {
    const [cache, cwd] = [emptyCache(), scenarioFolder()];
    const start = () => promisify(execFile)(process.execPath, [COMMAND, ...args], { cwd });
    expect((await Promise.all([start(), start(), start()])).map(({ stdout }) => stdout)).toEqual(Array(3).fill("42\n"));
    expect(globSync("*/*.tmp", { cwd: cache })).toEqual([]);
  });

  it("leaves only whole entries when it is killed in the middle of a write", () => {
    const cache = emptyCache();
    const cwd = folderWith({
      "scenario.lua": "print(6 * 7)",
      "die.cjs": `const fs = require("fs"), write = fs.writeFileSync; let left = 5;
        fs.writeFileSync = (path, data) => {
          write(path, --left > 0 ? data : data.subarray(0, 30));
          if (left === 0) process.kill(process.pid, "SIGKILL");
        };`,
    });
    expect(spawnSync(process.execPath, ["-r", "./die.cjs", COMMAND, ...args], { cwd }).status).not.toBe(0);
    const names = globSync("*/*", { cwd: cache, ignore: "*/*.tmp" });
    expect(names.map((name) => readCached(name) !== undefined)).toEqual([true, true, true, true]);
    expect(dstsim(args, { cwd }).stdout).toBe("42\n");
  });
});

describe("pruning", () => {
  const KEY = digest("");
  const age = (path: string, days: number) => utimesSync(path, ...Array(2).fill(Date.now() / 1000 - days * 86_400));
  function cacheWith(idleDays: Record<string, number>) {
    const folder = folderWith(Object.fromEntries(Object.keys(idleDays).map((name) => [name, "ten bytes!"])));
    for (const [name, days] of Object.entries(idleDays)) age(join(folder, name), days);
    return { folder, left: () => Object.keys(idleDays).filter((name) => existsSync(join(folder, name))) };
  }

  it("deletes what is long unused, of an older version or half written, and nothing that is not an entry", () => {
    const kept = {
      [`compiled-3/${KEY}`]: 50,
      [`compiled-2/${KEY}-lines`]: 3,
      [`compiled-3/${KEY}.new.tmp`]: 0,
      [`builds-1/${KEY}`]: 900,
      "my-mod-1/modinfo.lua": 900,
      [`photos/${KEY}`]: 900,
    };
    const { folder, left } = cacheWith({
      ...kept,
      [`episodes-1/${KEY}`]: 70,
      [`compiled-2/${KEY}`]: 8,
      [`compiled-3/${KEY}.old.tmp`]: 2,
    });
    pruneCache(folder);
    expect(left()).toEqual(Object.keys(kept));
  });

  it("keeps the most recently used of what does not fit", () => {
    const { folder, left } = cacheWith({ [`a-1/${KEY}`]: 3, [`b-1/${KEY}`]: 1, [`c-1/${KEY}`]: 2 });
    pruneCache(folder, { ...CACHE_LIMITS, bytes: 25 });
    expect(left()).toEqual([`b-1/${KEY}`, `c-1/${KEY}`]);
  });

  it("follows a run that wrote, once a day", () => {
    const { folder, left } = cacheWith({ [`a-1/${KEY}`]: 70, "last-pruned": 0.5 });
    const run = (code: string) =>
      dstsim(["test", "--plain", folderWith({ "a_spec.lua": code })], { env: { DSTSIM_CACHE: folder } });
    run("local one");
    expect(left()).toHaveLength(2);
    age(join(folder, "last-pruned"), 2);
    run("local two");
    expect(left()).toEqual(["last-pruned"]);
  });
});
