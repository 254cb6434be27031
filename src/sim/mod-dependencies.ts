import { dirname, join } from "node:path";
import type { Gap } from "../engine/library.ts";
import { InputError, type Mod, openMod, readable } from "../files/index.ts";
import { truthy } from "../vm/index.ts";
import { readModInfo, tablesIn } from "./mod-info.ts";

/** One entry of `mod_dependencies`: any of these names will do. */
interface Dependency {
  workshop: string | undefined;
  folders: string[];
  /** The `name` in the other mod's modinfo. */
  titles: string[];
}

function dependenciesOf(mod: Mod): Dependency[] {
  const info = readModInfo(mod);
  // The game ignores the dependencies of a client-only mod.
  if (truthy(info?.get("client_only_mod"))) return [];
  return tablesIn(info?.get("mod_dependencies")).map((entry) => {
    const workshop = entry.get("workshop");
    const names = (isTitle: boolean): string[] =>
      [...entry.entries()].flatMap(([name, flag]) =>
        typeof name === "string" && name !== "workshop" && truthy(flag) === isTitle ? [name] : [],
      );
    return {
      workshop: typeof workshop === "string" ? workshop : undefined,
      folders: names(false),
      titles: names(true),
    };
  });
}

function satisfies(mod: Mod, { workshop, folders, titles }: Dependency): boolean {
  return [workshop, ...folders].includes(mod.name) || titles.includes(String(readModInfo(mod)?.get("name")));
}

function tryOpen(path: string): Mod[] {
  try {
    return [openMod(path)];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Looks beside the mod that needs it, then among Steam's downloads. The names come from a mod, so never as paths. */
function findDependency(dependent: Mod, { workshop = "", folders }: Dependency): Mod | undefined {
  const names = [...folders, workshop].filter((name) => /^[^.\\/:][^\\/:]*$/.test(name));
  const beside = names.map((name) => join(dirname(dependent.location), readable(name)));
  const downloaded = /^workshop-\d+$/.test(workshop) ? [workshop] : [];
  return [...beside, ...downloaded].flatMap(tryOpen).find(({ name }) => names.includes(name));
}

/** The mods, followed by those of their dependencies that can be found. The game enables these by itself too. */
export function withDependencies(given: readonly Mod[]): Mod[] {
  const mods = [...given];
  for (const mod of mods) {
    for (const dependency of dependenciesOf(mod)) {
      const found = mods.some((other) => satisfies(other, dependency)) ? undefined : findDependency(mod, dependency);
      if (found !== undefined) mods.push(found);
    }
  }
  return mods;
}

/** A mod that lacks a dependency fails through no fault of its own, so each one that is absent is a gap. */
export function missingDependencies(mods: readonly Mod[]): Gap[] {
  return mods.flatMap((mod) =>
    dependenciesOf(mod)
      .filter((dependency) => !mods.some((other) => satisfies(other, dependency)))
      .map(({ workshop, folders, titles }) => {
        const name = readable(workshop ?? folders[0] ?? titles[0] ?? "an unnamed mod");
        const message = `${readable(mod.name)} depends on ${name}, which is not here. Load it too, as ${name}=PATH.`;
        return { name, message };
      }),
  );
}
