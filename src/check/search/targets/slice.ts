// The code that has a part in whether one line runs, and in what it finds when it does.
import type { FunctionOutline } from "../../../sim/outline/outline.ts";
import { statementLine } from "../../source/flow.ts";
import type { Place } from "../../source/mod-source.ts";
import { type ModSources, pathOf } from "../../source/mod-sources.ts";
import type { Mark, Reach } from "../reach.ts";

/** A condition on the way to the line. */
export interface Hurdle {
  test: Mark;
  beyond: Mark;
  reads: string[];
}

export interface Slice {
  target: Mark;
  /** The function that it is in. */
  owner: Mark;
  /** What the line itself reads. */
  reads: string[];
  /** The lines and functions on the way to it, and how much each counts. */
  weights: Map<Mark, number>;
  /** The nearest first. */
  hurdles: Hurdle[];
  /** For a word that the line or a hurdle reads: the lines that change it, and their functions. */
  setters: Map<string, Mark[]>;
  /** Those words, and the ones that their values come from. */
  related: string[];
}

type Line = Place & { line: number };

/** Each call further from the line counts for less, since a name can mean several functions. */
const WEIGHTS = { target: 8, nearby: 3, callers: [1, 0.4, 0.15] };
const MOST_LINES_PER_WORD = 8;
const MOST_FILES_PER_WORD = 6;
const TELLING_LENGTH = 16;
const MOST_MARKS = 150;

/** The outermost first. */
function functionsRound({ source, file, line }: Line): FunctionOutline[] {
  return source.functionsRound(file, line);
}

/** A method runs only on what has its class: the name of the table that it is put in, and that of its module. */
function classNamesOf({ source, file }: Place, { first }: FunctionOutline): string[] {
  const [, module] =
    /^scripts\/(?:components\/|stategraphs\/|(?=widgets|screens|brains))(.*?)(_replica)?\.lua$/.exec(file) ?? [];
  return module ? [module] : (source.flow(file).statements.get(first)?.names.slice(0, 1) ?? []);
}

class Slicer {
  readonly weights = new Map<Mark, number>();
  readonly hurdles: Hurdle[] = [];

  constructor(
    private readonly sources: ModSources,
    private readonly reach: Reach,
  ) {}

  /** Takes in a line, the gates and the functions round it, and gives the lines that name those functions. */
  approach(place: Line, weight: number): Line[] {
    const { reach, weights } = this;
    const [{ source, file, line }, path, around] = [place, pathOf(place), functionsRound(place)];
    if (around.length === 0 || weights.has(reach.markOfLine(path, line)) || weights.size > MOST_MARKS) return [];
    weights.set(reach.markOfLine(path, line), weight);
    for (const { first } of around.toReversed()) weights.set(reach.markOfFunction(`${path}:${first}`), weight);
    const gates = source
      .flow(file)
      .gates.filter((gate) => gate.line >= around[0].first && gate.first <= line && line <= gate.last);
    for (const { line: tested, first, reads } of gates.sort((a, b) => b.first - a.first)) {
      weights.set(reach.markOfLine(path, first), weight);
      this.hurdles.push({ test: reach.markOfLine(path, tested), beyond: reach.markOfLine(path, first), reads });
    }
    const names = around.flatMap(({ name }) => name ?? []).toReversed();
    const uses = (name: string): Line[] =>
      this.linesWith(name, "names", place)
        .filter((each) => !functionsRound(each).some(({ first, last }) => first === each.line && last > first))
        .slice(0, MOST_LINES_PER_WORD);
    return [...names, ...(weight === WEIGHTS.nearby ? classNamesOf(place, around[0]) : [])].flatMap(uses);
  }

  /** A short word that many files have means different things there, and is looked for in the one at hand. */
  linesWith(word: string, part: "names" | "sets", near: Place): Line[] {
    const files = this.sources.all.flatMap((source) =>
      source.luaFiles.filter((file) => source.text(file).includes(word)).map((file) => ({ source, file })),
    );
    const isCommon = files.length > MOST_FILES_PER_WORD && word.length < TELLING_LENGTH;
    return (isCommon ? [near] : files.slice(0, 2 * MOST_FILES_PER_WORD)).flatMap(({ source, file }) =>
      [...source.flow(file).statements].flatMap(([line, statement]) =>
        statement[part].includes(word) ? [{ source, file, line }] : [],
      ),
    );
  }

  marksOf(place: Line): Mark[] {
    const [path, fn] = [pathOf(place), functionsRound(place).at(-1)];
    return fn ? [this.reach.markOfLine(path, place.line), this.reach.markOfFunction(`${path}:${fn.first}`)] : [];
  }
}

function statementAt(place: Place): Line {
  return { ...place, line: statementLine(place.source.flow(place.file), place.line ?? 0) };
}

/**
 * Undefined for a line that runs when its file loads.
 * @param outer the frames of a traceback outside the line, undefined for those that are no mod's
 */
export function sliceAt(
  place: Place,
  sources: ModSources,
  reach: Reach,
  outer: (Place | undefined)[] = [],
): Slice | undefined {
  const flow = place.source.flow(place.file);
  const start = statementAt(place);
  const slicer = new Slicer(sources, reach);
  const [ofLine, ofFunction] = slicer.marksOf(start);
  if (ofLine === undefined) return undefined;
  let callers = [place, ...outer].flatMap((frame, at) => {
    const namers = frame ? slicer.approach(statementAt(frame), WEIGHTS.nearby) : [];
    // There is no need to guess at a caller that the traceback has.
    return outer[at] ? [] : namers;
  });
  for (const weight of WEIGHTS.callers) callers = callers.flatMap((each) => slicer.approach(each, weight));
  const { weights, hurdles } = slicer;
  // A function on one line shares that line's mark with the statement that makes it.
  const target = functionsRound(start).some(({ first, last }) => first === last) ? ofFunction : ofLine;
  const reads = flow.statements.get(start.line)?.reads ?? [];
  const words = [...new Set([...reads, ...hurdles.slice(0, MOST_LINES_PER_WORD).flatMap((each) => each.reads)])];
  const [setters, related] = [new Map<string, Mark[]>(), [...words]];
  for (const word of words) {
    const lines = slicer.linesWith(word, "sets", place);
    if (lines.length > MOST_LINES_PER_WORD) continue;
    setters.set(
      word,
      lines.flatMap((each) => slicer.marksOf(each)).filter((mark) => !weights.has(mark)),
    );
    related.push(...lines.flatMap(({ source, file, line }) => source.flow(file).statements.get(line)?.reads ?? []));
  }
  return { target, owner: ofFunction, reads, weights: weights.set(target, WEIGHTS.target), hurdles, setters, related };
}
