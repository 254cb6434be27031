import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cacheFolder } from "../../disk-cache.ts";

function historyFile(): string {
  return join(cacheFolder(), "repl-history-1.txt");
}

/** The lines of earlier sessions, the latest first. */
export function readHistory(): string[] {
  try {
    return readFileSync(historyFile(), "utf8").split("\n").filter(Boolean);
  } catch {
    return [];
  }
}

export function saveHistory(lines: string[]): void {
  const path = historyFile();
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, lines.join("\n"));
  } catch {
    // The history then lasts for this session only.
  }
}
