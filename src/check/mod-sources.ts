import type { Mod } from "../files/index.ts";
import { functionOrigin, type LuaFunction, typeName, type Value } from "../vm/index.ts";
import { ModSource, type Place, quoted } from "./mod-source.ts";

/** The mods being checked. */
export class ModSources {
  readonly all: ModSource[];

  constructor(mods: readonly Mod[]) {
    this.all = mods.map((mod) => new ModSource(mod));
  }

  /** The place that a chunk name or a path under some MODROOT stands for. */
  placeOf(chunkName: string, line: number | null): Place | undefined {
    const path = chunkName.replace(/^@/, "");
    const source = this.all.find(({ mod }) => path.startsWith(mod.root));
    return source && { source, file: path.slice(source.mod.root.length), line };
  }

  placeOfFunction(fn: Value): Place | undefined {
    const origin = typeName(fn) === "function" ? functionOrigin(fn as LuaFunction) : undefined;
    return origin && this.placeOf(origin.source, origin.line);
  }

  /** Where any of the mods writes this string: if it can be, in the file of `near`, and after it. */
  literal(text: string, near?: Place): Place | undefined {
    const nearby = near ? [...near.source.search(quoted(text), [near.file])] : [];
    const following = nearby.find(({ line }) => (line ?? 0) >= (near?.line ?? 0));
    return following ?? nearby[0] ?? this.mention(quoted(text));
  }

  /** Where a recipe is made. */
  recipe(name: string): Place | undefined {
    return this.mention(new RegExp(`Recipe\\w*\\s*\\(\\s*${quoted(name).source}`, "g")) ?? this.literal(name);
  }

  /** The first match of a global pattern in any of the mods. */
  mention(pattern: RegExp): Place | undefined {
    return this.first(this.all, (source) => source.first(pattern));
  }

  private first<T>(items: T[], find: (item: T) => Place | undefined): Place | undefined {
    for (const item of items) {
      const place = find(item);
      if (place) return place;
    }
    return undefined;
  }
}
