import { dirname, join } from "node:path";
import type { Gap } from "../../engine/library.ts";
import { InputError, type Mod, openMod, readable } from "../../files/index.ts";
import { truthy } from "../../vm/index.ts";
import type { Fault } from "../faults/fault.ts";
import { isClientOnly, readModInfo, tablesIn } from "./info.ts";

/** One entry of `mod_dependencies`: any of these names will do. */
interface Dependency {
  workshop: string | undefined;
  folders: string[];
  /** The `name` in the other mod's modinfo. */
  titles: string[];
}

function dependenciesOf(mod: Mod): Dependency[] {
  return tablesIn(readModInfo(mod)?.get("mod_dependencies")).map((entry) => {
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

/** A working copy seldom has the folder name that others know it by, but its title is often that name. */
function satisfies(mod: Mod, { workshop, folders, titles }: Dependency): boolean {
  const title = String(readModInfo(mod)?.get("name"));
  const plain = (name: string): string => name.toLowerCase().replace(/[ _-]/g, "");
  return (
    [workshop, ...folders].includes(mod.name) || titles.includes(title) || folders.map(plain).includes(plain(title))
  );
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
  const parent = dirname(dependent.location.replace(/[\\/]\d+_legacy\.bin$/i, ""));
  // In a Workshop download, the folders are named by the bare ids.
  const beside = names
    .flatMap((name) => [name, name.replace(/^workshop-/, "")])
    .map((name) => join(parent, readable(name)));
  const downloaded = /^workshop-\d+$/.test(workshop) ? [workshop] : [];
  return [...beside, ...downloaded].flatMap(tryOpen).find(({ name }) => names.includes(name));
}

/** The mods, followed by those of their dependencies that can be found. The game enables these by itself too. */
export function withDependencies(given: readonly Mod[]): Mod[] {
  const mods = [...given];
  for (const mod of mods) {
    // The game neither enables nor demands the dependencies of a client-only mod.
    for (const dependency of isClientOnly(mod) ? [] : dependenciesOf(mod)) {
      const found = mods.some((other) => satisfies(other, dependency)) ? undefined : findDependency(mod, dependency);
      if (found !== undefined) mods.push(found);
    }
  }
  return mods;
}

function lackedBy(mod: Mod, mods: readonly Mod[]): Gap[] {
  return dependenciesOf(mod)
    .filter((dependency) => !mods.some((other) => satisfies(other, dependency)))
    .map(({ workshop, folders, titles }) => {
      const name = readable(workshop ?? folders[0] ?? titles[0] ?? "an unnamed mod");
      const message = `${readable(mod.name)} depends on ${name}, which is not here. Load it too, as ${name}=PATH.`;
      return { name, message };
    });
}

export function lacksDependency(mod: Mod, mods: readonly Mod[]): boolean {
  return !isClientOnly(mod) && lackedBy(mod, mods).length > 0;
}

/** A mod that lacks a dependency fails through no fault of its own, so each one that is absent is a gap. */
export function missingDependencies(mods: readonly Mod[]): Gap[] {
  return mods.flatMap((mod) => (isClientOnly(mod) ? [] : lackedBy(mod, mods)));
}

/** A client-only mod may run without what it declares, so a lack only counts once the mod has failed. */
export function dependencyBehind({ kind, mod: name }: Fault, mods: readonly Mod[]): Gap | undefined {
  const mod = kind === "lua-error" ? mods.find((each) => readable(each.name) === name) : undefined;
  return mod !== undefined && isClientOnly(mod) ? lackedBy(mod, mods)[0] : undefined;
}
