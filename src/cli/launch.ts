#!/usr/bin/env node
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { digest, readCached, writeCached } from "../disk-cache.ts";
import { lendImport } from "../import-unbundled.ts";
import { tuneV8 } from "../v8-tuning.ts";
import { ExitStatus } from "./exit-status.ts";

/** Slow to load, and most runs never use it. */
const SELDOM_USED = "node:child_process";

const filename = join(__dirname, "commands.cjs");
const load = createRequire(filename);

function loadWhenUsed(name: string): unknown {
  return name === SELDOM_USED ? new Proxy({}, { get: (_, key) => load(name)[key] }) : load(name);
}

// Once V8's flags have changed, Node compiles its own modules from their source.
load("node:tty");
tuneV8(process.argv[2] === "lua" ? "program" : "world");

lendImport();

// The bundle is ASCII, and as Latin-1 it stays outside V8's heap.
const source = readFileSync(filename, "latin1");
// Only the functions that ran are stored, so each command has an entry of its own.
const entry = `startup-1/${digest([filename, process.version, process.arch, process.argv[2]].join())}`;
const { size, mtimeMs, ctimeMs } = statSync(filename);
const stamp = [size, mtimeMs, ctimeMs].join();
const cachedData = readCached(entry, stamp);
const script = new Script(source, { filename, cachedData });
if (cachedData === undefined || script.cachedDataRejected) {
  process.once("exit", (status) => status !== ExitStatus.usage && writeCached(entry, script.createCachedData(), stamp));
}
// All output has drained by then. This skips freeing the heap object by object.
process.once("beforeExit", () => process.exit());
script.runInThisContext()(loadWhenUsed, pathToFileURL(filename).href);
