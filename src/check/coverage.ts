import { readable } from "../files/index.ts";
import { type Coverage, executableLines } from "../vm/index.ts";
import type { ModSource } from "./mod-source.ts";
import type { CheckReport, FileCoverage } from "./report.ts";

/** The hits of each line, for each of a mod's files that was loaded. */
export function hitsOf(source: ModSource, coverage: Coverage): Map<string, Map<number, number>> {
  const files = [...coverage.files].map(([chunk, hits]) => [chunk.replace(/^@/, ""), hits] as const);
  const own = files.filter(([path]) => path.startsWith(source.mod.root));
  return new Map(own.map(([path, hits]) => [path.slice(source.mod.root.length), hits]));
}

/** How many lines have run so far, and how often. */
export function totalsOf(coverage: Coverage): { lines: number; hits: number } {
  const counts = [...coverage.files.values()].flatMap((file) => [...file.values()].filter(Boolean));
  return { lines: counts.length, hits: counts.reduce((sum, count) => sum + count, 0) };
}

function filesOf(source: ModSource, coverage: Coverage): FileCoverage[] {
  const hits = hitsOf(source, coverage);
  const used = source.filesInUse(hits.keys());
  const counted = source.luaFiles.filter((file) => used.has(file) && file !== "modinfo.lua");
  return counted.map((file) => {
    const ran = (line: number): boolean => (hits.get(file)?.get(line) ?? 0) > 0;
    const lines = [...(hits.get(file)?.keys() ?? executableLines(source.text(file)))].sort((a, b) => a - b);
    return {
      mod: source.name,
      file: readable(file),
      run: lines.filter(ran),
      missed: lines.filter((line) => !ran(line)),
    };
  });
}

/** Counts the files that were loaded, or are named by one that was. Tests and tools in the mod's folder are left out. */
export function coverageOf(sources: ModSource[], coverage: Coverage): CheckReport["coverage"] {
  const files = sources.flatMap((source) => filesOf(source, coverage));
  const linesRun = files.reduce((sum, { run }) => sum + run.length, 0);
  return { linesRun, lines: files.reduce((sum, { missed }) => sum + missed.length, linesRun), files };
}
