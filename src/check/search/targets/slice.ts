// The code that has a part in whether one line runs, and in what it finds when it does.
import { statementLine } from "../../source/flow.ts";
import type { Place } from "../../source/mod-source.ts";
import { type ModSources, pathOf } from "../../source/mod-sources.ts";
import type { Mark, Reach } from "../reach.ts";

export interface Slice {
  target: Mark;
  /** The lines and functions on the way to it, and how much each counts. */
  weights: Map<Mark, number>;
  /** The lines that change what it reads, and their functions. */
  setters: Mark[];
  /** What the line and the conditions on the way to it read. */
  words: string[];
  /** Those, and the words in what sets them and in the functions that they name. */
  related: string[];
}

const WEIGHTS = { target: 6, nearby: 2, other: 1 };
const CALLERS_DEEP = 3;
const MOST_PLACES_PER_WORD = 8;
const MOST_FILES_PER_WORD = 6;
const MOST_MARKS = 150;

class Slicer {
  readonly weights = new Map<Mark, number>();
  readonly words = new Set<string>();

  constructor(
    private readonly sources: ModSources,
    private readonly reach: Reach,
  ) {}

  /** Takes in a line, the gates and the functions round it, and whatever names those functions. */
  approach(place: Place, line: number, weight: number, depth: number): void {
    const { source, file } = place;
    const path = pathOf(place);
    const around = source
      .outline(file)
      .functions.filter(({ first, last }) => first > 0 && first <= line && line <= last);
    const mark = this.reach.markOfLine(path, line);
    if (around.length === 0 || this.weights.has(mark) || this.weights.size > MOST_MARKS) return;
    this.weights.set(mark, weight);
    for (const { first } of around.toReversed())
      this.weights.set(this.reach.markOfFunction(`${path}:${first}`), weight);
    for (const { line: tested, first, last, reads } of source.flow(file).gates.toReversed()) {
      if (tested < around[0].first || first > line || line > last) continue;
      this.weights.set(this.reach.markOfLine(path, first), weight);
      if (depth >= CALLERS_DEEP - 1) for (const word of reads) this.words.add(word);
    }
    const names = depth > 0 ? around.flatMap(({ name }) => name ?? []).toReversed() : [];
    for (const [caller, at] of names.flatMap((name) => this.linesWith(name, "names", place)))
      this.approach(caller, at, WEIGHTS.other, depth - 1);
  }

  /** None for a word so common that it tells nothing. */
  linesWith(word: string, part: "names" | "sets", near: Place): [Place, number][] {
    const files = this.sources.all.flatMap((source) =>
      source.luaFiles
        .filter((file) => source.text(file).includes(word))
        .map((file): Place => ({ source, file, line: null })),
    );
    const lines = (files.length > MOST_FILES_PER_WORD ? [near] : files).flatMap((place) =>
      [...place.source.flow(place.file).statements].flatMap(([line, statement]): [Place, number][] =>
        statement[part].includes(word) ? [[place, line]] : [],
      ),
    );
    return lines.length > MOST_PLACES_PER_WORD ? [] : lines;
  }
}

/** Undefined for a line that runs when its file loads. */
export function sliceAt(place: Place, sources: ModSources, reach: Reach): Slice | undefined {
  const flow = place.source.flow(place.file);
  const line = statementLine(flow, place.line ?? 0);
  const slicer = new Slicer(sources, reach);
  for (const word of flow.statements.get(line)?.reads ?? []) slicer.words.add(word);
  slicer.approach(place, line, WEIGHTS.nearby, CALLERS_DEEP);
  const { weights } = slicer;
  const words = [...slicer.words];
  const { functions } = place.source.outline(place.file);
  // A function on one line shares that line's mark with the statement that makes it.
  const isOneLiner = functions.some(({ first, last }) => first === place.line && last === first);
  const target = isOneLiner ? reach.markOfFunction(`${pathOf(place)}:${line}`) : reach.markOfLine(pathOf(place), line);
  if (!weights.has(target)) return undefined;
  const around = new Slicer(sources, reach);
  const related = [...words];
  for (const [setter, at] of words.flatMap((word) => around.linesWith(word, "sets", place))) {
    around.approach(setter, at, WEIGHTS.other, 0);
    related.push(...(setter.source.flow(setter.file).statements.get(at)?.reads ?? []));
  }
  const setters = [...around.weights.keys()].filter((mark) => !weights.has(mark));
  return { target, setters, related, weights: weights.set(target, WEIGHTS.target), words };
}
