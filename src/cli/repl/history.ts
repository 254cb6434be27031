import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { vmOptions } from "../../vm/index.ts";

function historyFile(): string | undefined {
  return vmOptions.cacheFolder && join(vmOptions.cacheFolder, "repl-history-1.txt");
}

/** The lines of earlier sessions, the latest first. */
export function readHistory(): string[] {
  const path = historyFile();
  try {
    return path ? readFileSync(path, "utf8").split("\n").filter(Boolean) : [];
  } catch {
    return [];
  }
}

export function saveHistory(lines: string[]): void {
  const path = historyFile();
  if (!path) return;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, lines.join("\n"));
  } catch {
    // The history then lasts for this session only.
  }
}
