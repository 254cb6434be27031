// The line of a mod that is likeliest to be behind an error in the library's own code.
import type { Engine } from "../../engine/engine.ts";
import { sceneOf } from "../../engine/entities/scene.ts";
import { constructorOf, firstLineOf, ifInMod, type ScriptLine } from "../../engine/natives/mod-frame.ts";
import type { File } from "../../files/index.ts";
import { type StackFrame, Table, type Value } from "../../vm/index.ts";
import { findInFiles, outlineOfFile, textOfFile } from "../outline/file-outline.ts";
import type { Outline } from "../outline/outline.ts";

type Files = [path: string, file: File][];

export const SUSPECT_NOTE = "The game's own code failed. This is the line of a mod that most likely led to it.";

const FRAMES_LOOKED_AT = 6;
const LINES_LOOKED_BACK = 8;

function field(table: Value, name: string): Value {
  return table instanceof Table ? table.get(name) : undefined;
}

function lineIn(files: Files, word: string, find: (outline: Outline) => number | undefined): ScriptLine | undefined {
  return findInFiles(files, word, (outline, path) => {
    const line = find(outline);
    return line === undefined ? undefined : { path, line };
  });
}

/** The constructor of the newest entity that is a mod's, and has this component if one is named. */
function newestOfMods(engine: Engine, component?: string): ScriptLine | undefined {
  for (const { prefab, script } of [...sceneOf(engine).entities.values()].reverse()) {
    if (prefab === undefined || (component && !field(field(script, "components"), component))) continue;
    const made = ifInMod(engine, constructorOf(engine, prefab));
    if (made) return made;
  }
  return undefined;
}

/** Where a mod sets a field that the failing line of a component reads, itself or through a method. */
function setterOf(
  engine: Engine,
  { source, line }: StackFrame,
  component: string,
  files: Files,
): ScriptLine | undefined {
  const file = engine.files.find(source.replace(/^@/, ""))?.file;
  if (file === undefined) return undefined;
  const { functions, writes } = outlineOfFile(file);
  const start = functions.findLast(({ first, last }) => first <= line && line <= last)?.first ?? line;
  const upToLine = textOfFile(file).split("\n").slice(start, line);
  // The failing line may use a local that took the field's value a little earlier.
  const read: string[] =
    upToLine
      .slice(-LINES_LOOKED_BACK)
      .join()
      .match(/\bself\.\w+/g) ?? [];
  const lines = writes.flatMap(([path, at]) => (read.includes(path) ? [at] : []));
  const setters = functions.filter(({ first, last }) => lines.some((at) => at >= first && at <= last));
  const isSetter = (method: string): boolean => setters.some(({ name }) => name === method);
  const isRead = (path: string): boolean => read.some((name) => path.endsWith(name.replace("self", component)));
  return lineIn(
    files,
    component,
    ({ calls, writes }) =>
      calls.find((call) => call.component === component && isSetter(call.name))?.line ??
      writes.find(([path]) => isRead(path))?.[1],
  );
}

function ownerOfComponent(engine: Engine, frame: StackFrame, files: Files): ScriptLine | undefined {
  const component = /^@?scripts\/components\/(\w+)\.lua$/.exec(frame.source)?.[1];
  const owner = component && newestOfMods(engine, component);
  if (!component || !owner) return undefined;
  const own = files.filter(([path]) => path === owner.path);
  const added = ({ calls }: Outline): number | undefined =>
    calls.find(({ name, strings }) => name === "AddComponent" && strings[0] === component)?.line;
  return setterOf(engine, frame, component, [...own, ...files]) ?? lineIn(own, component, added);
}

/** Where a mod requires or hooks the module of a frame. */
function patcherOf({ source }: StackFrame, files: Files): ScriptLine | undefined {
  const [, module, name] = /^@?scripts\/(\w+\/(?:\w+\/)*(?:SG)?(\w+))\.lua$/.exec(source) ?? [];
  if (module === undefined) return undefined;
  const isAbout = ({ name: callee, strings }: Outline["calls"][number]): boolean =>
    strings[0] === module || (strings[0] === name && /^Add\w+PostInit$/.test(callee));
  return lineIn(files, name, ({ calls }) => calls.find(isAbout)?.line);
}

/** Where a mod spawns one of the game's prefabs that is in the world, and whose file has the frame. */
function spawnerOf(engine: Engine, { source }: StackFrame, files: Files): ScriptLine | undefined {
  const newestFirst = [...sceneOf(engine).entities.values()].flatMap(({ prefab }) => prefab ?? []).reverse();
  for (const prefab of new Set(newestFirst)) {
    if (constructorOf(engine, prefab)?.path !== source.replace(/^@/, "")) continue;
    const spawns = ({ name, strings }: Outline["calls"][number]): boolean =>
      /Spawn/.test(name) && strings[0] === prefab;
    const suspect = lineIn(files, prefab, ({ calls }) => calls.find(spawns)?.line);
    if (suspect) return suspect;
  }
  return undefined;
}

/** Where a mod sends an entity into the state that it is in, or into one that leads there and is named after it. */
function senderToState(engine: Engine, { source }: StackFrame, files: Files): ScriptLine | undefined {
  for (const { script } of sceneOf(engine).entities.values()) {
    const machine = field(script, "sg");
    const state = field(field(machine, "currentstate"), "name");
    if (typeof state !== "string" || !source.endsWith(`/SG${field(field(machine, "sg"), "name")}.lua`)) continue;
    const sends = ({ name, strings }: Outline["calls"][number]): boolean =>
      /^(ActionHandler|GoToState)$/.test(name) && strings.some((text) => text === state || text === `${state}_pre`);
    const suspect = lineIn(files, state, ({ calls }) => calls.find(sends)?.line);
    if (suspect) return suspect;
  }
  return undefined;
}

/** The function of a mod that has just given a brain its action. Its node holds that, and is not yet running. */
function chooserOfAction(engine: Engine, frames: StackFrame[]): ScriptLine | undefined {
  if (!frames.some(({ source }) => source.endsWith("scripts/behaviours/doaction.lua"))) return undefined;
  const roots = [...sceneOf(engine).entities.values()].map(({ script }) =>
    field(field(field(script, "brain"), "bt"), "root"),
  );
  const nodes = new Set(roots);
  for (const node of nodes) {
    const isStarting = field(node, "action") !== undefined && field(node, "status") === engine.global("READY");
    const chooser = isStarting ? ifInMod(engine, firstLineOf(field(node, "getactionfn"))) : undefined;
    if (chooser) return chooser;
    const children = field(node, "children");
    for (const child of children instanceof Table ? children.toArray() : []) nodes.add(child);
  }
  return undefined;
}

function writerOfConstant(message: string, files: Files): ScriptLine | undefined {
  const name = /field '([A-Z][A-Z\d_]+)'/.exec(message)?.[1];
  return name
    ? lineIn(files, name, ({ writes }) => writes.find(([path]) => path.endsWith(`.${name}`))?.[1])
    : undefined;
}

/** @param isDirect whether a scenario called the failing code itself, and so may be at fault itself */
export function suspectBehind(
  engine: Engine,
  message: string,
  frames: StackFrame[],
  isDirect: boolean,
): ScriptLine | undefined {
  const files: Files = engine.files.mods.flatMap(({ root, folder }) =>
    [...folder.files()].map(([path, file]): Files[number] => [root + path, file]),
  );
  if (files.length === 0) return undefined;
  const inFrames = (find: (frame: StackFrame) => ScriptLine | undefined): ScriptLine | undefined =>
    frames.slice(0, FRAMES_LOOKED_AT).reduce<ScriptLine | undefined>((found, frame) => found ?? find(frame), undefined);
  const close =
    writerOfConstant(message, files) ??
    chooserOfAction(engine, frames) ??
    inFrames((frame) => ownerOfComponent(engine, frame, files));
  if (close || isDirect) return close;
  return (
    inFrames(
      (frame) => patcherOf(frame, files) ?? senderToState(engine, frame, files) ?? spawnerOf(engine, frame, files),
    ) ?? newestOfMods(engine)
  );
}
