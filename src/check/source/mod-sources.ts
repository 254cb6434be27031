import type { Mod } from "../../files/index.ts";
import { asWorkshopDownloads } from "../../sim/mods/workshop.ts";
import type { FunctionOutline, Outline } from "../../sim/outline/outline.ts";
import { functionOrigin, LuaFunction, type Value } from "../../vm/index.ts";
import type { FunctionId } from "../episode.ts";
import { ModSource, type Place } from "./mod-source.ts";

const LARGEST_FAMILY = 60;

export function pathOf({ source, file }: Place): string {
  return source.mod.root + file;
}

/** The mods being checked. */
export class ModSources {
  readonly all: ModSource[];
  private readonly roots: [root: string, source: ModSource][];
  private readonly ids = new WeakMap<object, FunctionId | null>();
  private readonly families = new Map<FunctionId, FunctionId[]>();
  private hasFunction: boolean | undefined;

  constructor(mods: readonly Mod[]) {
    this.all = mods.map((mod) => new ModSource(mod));
    this.roots = [mods, asWorkshopDownloads(mods)].flatMap((named) =>
      named.map(({ root }, at): [string, ModSource] => [root, this.all[at]]),
    );
  }

  /** The place that a chunk name or a path under some MODROOT stands for. */
  placeOf(chunkName: string, line: number | null): Place | undefined {
    const path = chunkName.replace(/^@/, "");
    const found = this.roots.find(([root]) => path.startsWith(root));
    return found && { source: found[1], file: path.slice(found[0].length), line };
  }

  /** Undefined for anything but a function of one of the mods. */
  idOf(fn: Value): FunctionId | undefined {
    if (!(fn instanceof LuaFunction) || fn.p === null || fn.p.chunk.isLibrary) return undefined;
    let id = this.ids.get(fn.p);
    if (id === undefined) {
      const place = this.placeOf(fn.p.chunk.name, null);
      id = place ? `${pathOf(place)}:${functionOrigin(fn)?.line}` : null;
      this.ids.set(fn.p, id);
    }
    return id ?? undefined;
  }

  placeOfFunction(id: FunctionId | undefined): Place | undefined {
    const colon = id?.lastIndexOf(":") ?? -1;
    return id === undefined ? undefined : this.placeOf(id.slice(0, colon), Number(id.slice(colon + 1)));
  }

  outlineOfFunction(id: FunctionId): FunctionOutline | undefined {
    const place = this.placeOfFunction(id);
    return place?.source.outline(place.file).functions.find(({ first }) => first === place.line);
  }

  /** A function, those inside it, and those of its file that any of them names. */
  familyOf(id: FunctionId): FunctionId[] {
    const [known, place, own] = [this.families.get(id), this.placeOfFunction(id), this.outlineOfFunction(id)];
    if (known || !place || !own) return known ?? [id];
    const { functions } = place.source.outline(place.file);
    const family = new Set([own]);
    for (const { first, last, names } of family) {
      for (const other of family.size < LARGEST_FAMILY ? functions : []) {
        if ((other.first > first && other.last <= last) || (other.name && names.includes(other.name)))
          family.add(other);
      }
    }
    const ids = [...family].slice(0, LARGEST_FAMILY).map(({ first }) => `${pathOf(place)}:${first}`);
    this.families.set(id, ids);
    return ids;
  }

  /** The first line that `lineIn` gives in any of the mods. */
  find(word: string, lineIn: (outline: Outline) => number | undefined): Place | undefined {
    return this.all.reduce<Place | undefined>((found, source) => found ?? source.find(word, lineIn), undefined);
  }

  /** Where any of the mods writes this string: if it can be, in the file of `near`, and after it. */
  literal(text: string, near?: Place): Place | undefined {
    const nearby = near?.source.literal(text, [near.file], near.line ?? 0);
    return this.all.reduce((found, source) => found ?? source.literal(text), nearby);
  }

  /** Whether any of these words is part of a name or a string in the mods' code. */
  mention(...words: string[]): boolean {
    return words.some((word) => {
      const has = (text: string): boolean => text.includes(word);
      return this.find(
        word,
        ({ functions }) => functions.find(({ names, strings }) => names.some(has) || strings.some(has))?.first,
      );
    });
  }

  /** Where a field or a global of this name is given a value. */
  writer(name: string): Place | undefined {
    return this.find(name, ({ writes }) => writes.find(([path]) => path === name || path.endsWith(`.${name}`))?.[1]);
  }

  /** Whether the mods have a function, and so may run again once they have loaded. */
  get hasCode(): boolean {
    this.hasFunction ??= this.find("function", ({ functions }) => functions[1]?.first) !== undefined;
    return this.hasFunction;
  }

  get bytes(): number {
    return this.all.reduce(
      (sum, source) => source.luaFiles.reduce((more, file) => more + source.text(file).length, sum),
      0,
    );
  }
}
