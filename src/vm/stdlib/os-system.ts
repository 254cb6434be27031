/** The part of `os` that only trusted code gets. */
import { lstatSync, renameSync, rmdirSync, unlinkSync } from "node:fs";
import { checkString, optInteger } from "../arguments.ts";
import { toBytes, toText } from "../bytes.ts";
import type { Results, Value } from "../value.ts";
import { reportingFailure } from "./file-backing.ts";
import type { Natives } from "./library.ts";
import { createTemporaryFile, runShell, systemCall, systemPath } from "./system-files.ts";

function execute(command: Value): number {
  return command === undefined ? 1 : runShell(checkString(command, 1)).status;
}

function getenv(name: Value): Value {
  const value = process.env[toText(checkString(name, 1))];
  return typeof value === "string" ? toBytes(value) : undefined;
}

function changeFile(path: string, change: (path: Buffer) => void): Results {
  return reportingFailure(() => {
    systemCall(() => change(systemPath(path)));
    return true;
  }, path);
}

export const systemFunctions: Natives = {
  execute,
  exit: (status) => process.exit(optInteger(status, 1, 0) & 0xff),
  getenv,
  remove: (name) =>
    changeFile(checkString(name, 1), (path) => (lstatSync(path).isDirectory() ? rmdirSync(path) : unlinkSync(path))),
  rename: (from, to) => changeFile(checkString(from, 1), (path) => renameSync(path, systemPath(checkString(to, 2)))),
  tmpname: createTemporaryFile,
};
