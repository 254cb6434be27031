import { BYTE_ORDER_MARK_WARNING, decodeSource, nameInUtf8, readable } from "./encoding.ts";
import { type Entry, type File, Folder } from "./folder.ts";
import { FILE_LIMITS } from "./limits.ts";
import type { Mod } from "./mod.ts";

/** Something about a mod's file that deserves a warning. Each is raised once. */
export interface FileNotice {
  readonly kind: "letter-case" | "byte-order-mark" | "refused-link";
  readonly mod: Mod;
  /** Relative to the mod, as text. */
  readonly file: string;
  readonly message: string;
}

export interface FoundFile {
  readonly file: File;
  /** The path that Lua should have used: without detours, and in the letter case on disk. */
  readonly path: string;
  readonly mod?: Mod;
  /** False when only Windows would have found it. */
  readonly caseMatches: boolean;
}

/** By library: each of its worlds asks for the same thousand scripts. */
const scriptsFound = new WeakMap<Folder, Map<string, FoundFile>>();

/** The parts of a path from the install's root. The game's working folder is `data`. */
function partsFromRoot(path: string): string[] | undefined {
  if (/^([\\/]|[A-Za-z]:)/.test(path)) return undefined;
  const parts = ["data"];
  for (const part of path.split(/[\\/]/)) {
    if (part === "..") {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts;
}

/**
 * All that Lua can read: `scripts/...`, the install's assets such as `anim/...`, and `../mods/NAME/...` for the
 * loaded mods. Paths are Lua strings.
 */
export class FileSystem {
  readonly mods: readonly Mod[];
  onNotice?: (notice: FileNotice) => void;
  readonly #root: Folder;
  readonly #scripts: Folder;
  readonly #scriptsFound: Map<string, FoundFile>;
  readonly #assets: Folder | undefined;
  private readonly noticed = new Set<string>();

  /** `library` is a Game, or `{ scripts: diskFolder(path) }`. */
  constructor(library: { scripts: Folder; assets?: Folder }, mods: readonly Mod[] = []) {
    this.mods = mods;
    this.#assets = library.assets;
    this.#scripts = library.scripts.renamed("scripts");
    this.#scriptsFound = scriptsFound.get(library.scripts) ?? new Map();
    scriptsFound.set(library.scripts, this.#scriptsFound);
    const data = new Folder("data", "", () => [...(library.assets?.entries.values() ?? []), this.#scripts]);
    this.#root = new Folder("", "", () => [data, new Folder("mods", "", () => mods.map((mod) => mod.folder))]);
  }

  /** Whether the game's own assets are at hand, so that a missing one is really missing. A copied install may lack them. */
  get hasAssets(): boolean {
    return this.#assets?.folder("anim") !== undefined;
  }

  /** Finds a file in any letter case, and raises no notice. */
  find(path: string): FoundFile | undefined {
    const script = this.#scriptsFound.get(path);
    if (script !== undefined) return script;
    const found = this.search(path);
    if (found?.path === path && path.startsWith("scripts/")) this.#scriptsFound.set(path, found);
    return found;
  }

  private search(path: string): FoundFile | undefined {
    const { entry, names, caseMatches } = this.walk(path);
    if (entry?.kind !== "file") return undefined;
    const spelled = names[0] === "data" ? names.slice(1).join("/") : `../${names.join("/")}`;
    return { file: entry, path: spelled, mod: this.modOf(spelled), caseMatches };
  }

  exists(path: string): boolean {
    return this.open(path) !== undefined;
  }

  read(path: string): Uint8Array | undefined {
    return this.open(path)?.file.read();
  }

  /** The bytes of a file, given by its path or its chunk name, as a Lua string. Empty if there is none. */
  source(path: string): string {
    return Buffer.from(this.read(path.replace(/^@/, "")) ?? []).toString("latin1");
  }

  /** Answers as `kleiloadlua` does: the code, nothing for an absent file, or a message if it is not loadable text. */
  readSource(path: string): Uint8Array | string | undefined {
    const found = this.open(path);
    if (!found) return undefined;
    const source = decodeSource(found.file.read(FILE_LIMITS.sourceBytes));
    if ("refusal" in source) return `${found.path}:1: this file ${source.refusal}`;
    if (source.hasByteOrderMark) this.notice("byte-order-mark", found.path, BYTE_ORDER_MARK_WARNING);
    return source.code;
  }

  /** The folder at a path, for listing. */
  folder(path: string): Folder | undefined {
    const { entry } = this.walk(path);
    return entry?.kind === "folder" ? entry : undefined;
  }

  /** The mod whose MODROOT starts this path or chunk name. */
  modOf(path: string): Mod | undefined {
    return this.mods.find((mod) => path.startsWith(mod.root, path[0] === "@" ? 1 : 0));
  }

  private open(path: string): FoundFile | undefined {
    const found = this.find(path);
    if (found?.mod && !found.caseMatches) {
      const asked = readable(path.slice(-(found.path.length - found.mod.root.length)));
      this.notice(
        "letter-case",
        found.path,
        `is asked for as ${asked}, which Windows finds and a Linux server does not.`,
      );
    }
    return found;
  }

  private walk(path: string): { entry?: Entry; names: string[]; caseMatches: boolean } {
    const names = partsFromRoot(path) ?? [];
    let entry: Entry | undefined = names.length > 0 ? this.#root : undefined;
    let caseMatches = true;
    let next = 0;
    // Going straight to the scripts spares a boot from opening the install's other bundles.
    if (names[0] === "data" && names[1] === "scripts") [entry, next] = [this.#scripts, 2];
    for (; entry && next < names.length; next++) {
      entry = entry.kind === "folder" ? entry.child(names[next]) : undefined;
      if (entry && entry.name !== names[next]) {
        caseMatches &&= entry.name === nameInUtf8(names[next]);
        names[next] = entry.name;
      }
      if (entry?.kind === "refused") {
        const link = `../${names.slice(0, next + 1).join("/")}`;
        this.notice("refused-link", link, `is a symbolic link that ${entry.reason}, so it is not followed.`);
      }
    }
    return { entry, names, caseMatches };
  }

  private notice(kind: FileNotice["kind"], path: string, predicate: string): void {
    const mod = this.modOf(path);
    if (!mod || this.noticed.has(kind + path)) return;
    this.noticed.add(kind + path);
    const file = readable(path.slice(mod.root.length));
    this.onNotice?.({ kind, mod, file, message: `${file} ${predicate}` });
  }
}
