// What can be told of a term's value from its own file.
import type { CallTerm, FieldTerm, Routine, TableTerm, Term } from "./terms.ts";

const MOST_HOPS = 8;
const MOST_STRINGS = 400;

/** The term that a local was given, if it is only ever given one. */
export function origin(term: Term): Term {
  let found = term;
  for (let hops = 0; hops < MOST_HOPS && found.kind === "local"; hops++) {
    const { writes, parameter, loop } = found.binding;
    if (writes.length !== 1 || parameter !== undefined || loop !== undefined) break;
    found = writes[0].value;
  }
  return found;
}

export function stringOf(term: Term | undefined): string | undefined {
  const found = term && origin(term);
  return found?.kind === "constant" && typeof found.value === "string" ? found.value : undefined;
}

export function isNil(term: Term): boolean {
  return term.kind === "constant" && term.value === undefined;
}

/** Whether it can stand for any number of values at the end of a list. */
export function isOpenEnded(term: Term | undefined): boolean {
  return term?.kind === "dots" || term?.kind === "call";
}

/** Its last name: `c` for `a.b.c`. */
export function nameOf(term: Term): string | undefined {
  if (term.kind === "local") return term.binding.name;
  return term.kind === "global" || term.kind === "field" ? term.name : undefined;
}

export function calledName({ called }: CallTerm): string | undefined {
  return called;
}

/** What stands before the colon or the last dot of a call. */
export function receiverOf({ callee }: CallTerm): Term | undefined {
  return callee.kind === "field" ? callee.object : undefined;
}

/** For `x.components.health` and the list "components": that field. */
export function memberOf(term: Term, list: string): (FieldTerm & { name: string; object: FieldTerm }) | undefined {
  const found = origin(term);
  if (found.kind !== "field" || found.name === undefined) return undefined;
  const object = origin(found.object);
  return object.kind === "field" && object.name === list ? { ...found, name: found.name, object } : undefined;
}

export function entryOf(table: TableTerm, name: string): Term | undefined {
  return table.entries.find(({ key }) => key?.kind === "constant" && key.value === name)?.value;
}

/** The name that a function is stored under where it is made. */
export function routineName({ term }: Routine): string | undefined {
  const parent = term?.parent;
  if (parent?.kind === "write") return nameOf(parent.target);
  return parent?.kind === "table" ? stringOf(parent.entries.find(({ value }) => value === term)?.key) : undefined;
}

/** The prefab that a function is given to `AddPrefabPostInit` for. */
export function hookedPrefab({ term }: Routine): string | undefined {
  const hook = term?.parent;
  return hook?.kind === "call" && calledName(hook) === "AddPrefabPostInit" ? stringOf(hook.args[0]) : undefined;
}

/** It and all the functions inside it. */
export function withInner(routine: Routine): Routine[] {
  const all = [routine];
  for (const each of all) for (const child of each.children) all.push(child);
  return all;
}

function spell(term: Term, depth: number, local: (term: Term & { kind: "local" }, depth: number) => string): string {
  if (depth > MOST_HOPS * 2) return "…";
  const inner = (part: Term): string => spell(part, depth + 1, local);
  switch (term.kind) {
    case "local":
      return local(term, depth);
    case "global":
      return term.name;
    case "field":
      return inner(term.object) + (term.name === undefined ? `[${inner(term.key)}]` : `.${term.name}`);
    case "call": {
      const callee = inner(term.callee);
      return `${term.colon ? callee.replace(/\.(\w+)$/, ":$1") : callee}(${term.args.map(inner).join(", ")})`;
    }
    case "constant":
      return typeof term.value === "string" ? `"${term.value}"` : String(term.value ?? "nil");
    default:
      return "…";
  }
}

function localPath(term: Term & { kind: "local" }, depth: number): string {
  const found = origin(term);
  if (found.kind === "local") return `${found.binding.name}#${found.binding.id}`;
  const isAlias = found.kind === "global" || found.kind === "field" || found.kind === "call";
  return isAlias ? spell(found, depth + 1, localPath) : `${term.binding.name}#${term.binding.id}`;
}

/** The same for two terms of a file that name the same thing. */
export function pathOf(term: Term): string {
  return spell(term, 0, localPath);
}

/** As a message shows it. */
export function textOf(term: Term): string {
  return spell(term, 0, ({ binding }) => binding.name);
}

/** The items of the list that a loop's variable or `list[i]` runs over. */
function itemsBehind(term: Term): Term[] | undefined {
  let list: Term | undefined;
  if (term.kind === "field" && term.key.kind === "local" && term.key.binding.loop?.over.length === 3)
    list = term.object;
  else if (term.kind === "local" && term.binding.loop?.position === 1 && term.binding.writes.length === 0) {
    const [iterator] = term.binding.loop.over;
    if (iterator.kind === "call" && /^i?pairs$/.test(calledName(iterator) ?? "")) list = iterator.args[0];
  }
  const table = list && origin(list);
  return table?.kind === "table" ? table.entries.map(({ value }) => value) : undefined;
}

/** Every string that it can be, if all are known: through `..`, and loops over lists that are written out. */
export function stringsOf(term: Term | undefined, depth: number = 0): string[] | undefined {
  if (term === undefined || depth > MOST_HOPS) return undefined;
  const found = origin(term);
  if (found.kind === "constant") return typeof found.value === "string" ? [found.value] : undefined;
  if (found.kind === "operation" && found.operator === "..") {
    const [heads, tails] = found.operands.map((operand) => stringsOf(operand, depth + 1));
    if (!heads || !tails || heads.length * tails.length > MOST_STRINGS) return undefined;
    return heads.flatMap((head) => tails.map((tail) => head + tail));
  }
  const strings = itemsBehind(found)?.map(stringOf);
  return strings?.every((each) => each !== undefined) ? strings : undefined;
}

/** Some of the strings that it can be: what a variable is ever given, and any entry of a table that is written out. */
export function someStringsOf(term: Term, valuesOf: (variable: Term) => Term[], depth: number = 0): string[] {
  const within = (part: Term): string[] => (depth > MOST_HOPS / 2 ? [] : someStringsOf(part, valuesOf, depth + 1));
  const known = stringsOf(term);
  if (known) return known;
  if (term.kind === "operation" && term.operator === "..") {
    const [heads, tails] = term.operands.map(within);
    return heads.length * tails.length > MOST_STRINGS ? [] : heads.flatMap((head) => tails.map((tail) => head + tail));
  }
  if (term.kind === "operation") return term.operands.slice(term.operator === "or" ? 0 : 1).flatMap(within);
  const table = term.kind === "field" && term.name === undefined ? origin(term.object) : undefined;
  return [
    ...new Set((table?.kind === "table" ? table.entries.map(({ value }) => value) : valuesOf(term)).flatMap(within)),
  ];
}
