import { readable } from "../files/index.ts";
import type { Side } from "../sim/side.ts";
import { callAll, native, Table, type Value } from "../vm/index.ts";
import { beforeEachModMain } from "./load-watch.ts";
import type { Place } from "./mod-source.ts";
import type { ModSources } from "./mod-sources.ts";

/** A function that a mod has asked the game to call. */
export interface Hook {
  /** The function of the mod environment that registered it, such as "AddPrefabPostInit". */
  registrar: string;
  /** What it is attached to, such as a prefab's name. A Lua string. */
  target: string;
  /** The name of an added state or event. */
  name?: string;
  place: Place;
  ran: boolean;
}

const TAKES_FUNCTION = /^Add(\w+(PostInit|PreInit|PostConstruct)(Any)?|ComponentAction)$/;
/** Registrars that take an object, with the field of it that the game calls. */
const TAKES_OBJECT: Record<string, string> = {
  AddStategraphState: "onenter",
  AddStategraphEvent: "fn",
  AddStategraphActionHandler: "deststate",
};

/** Notes every hook that the mods register, in any world, and whether it ever ran. */
export class HookLog {
  readonly hooks = new Map<string, Hook>();

  constructor(private readonly sources: ModSources) {}

  /** Call before the side loads. */
  watch(side: Side): void {
    const watched = new Set<Table>();
    beforeEachModMain(side, (environments) => {
      for (const environment of environments) {
        if (!watched.has(environment)) this.instrument(environment);
        watched.add(environment);
      }
    });
  }

  private instrument(environment: Table): void {
    for (const [registrar, register] of [...environment.entries()]) {
      if (typeof registrar !== "string") continue;
      const field = TAKES_OBJECT[registrar];
      if (typeof field !== "string" && !TAKES_FUNCTION.test(registrar)) continue;
      const recording = (...args: Value[]): Value[] => {
        const target = args.findLast((argument) => typeof argument === "string") ?? "";
        const path = registrar === "AddGlobalClassPostConstruct" ? String(args[0]) : target;
        const last = args.at(-1);
        if (field && last instanceof Table) {
          const name = last.get("name");
          const hook = { registrar, target, name: typeof name === "string" ? name : undefined };
          last.set(field, this.tracked(hook, last.get(field)));
        } else if (args.length > 0) {
          args[args.length - 1] = this.tracked({ registrar, target: path }, last);
        }
        return callAll(register, ...args);
      };
      environment.set(registrar, native(recording));
    }
  }

  private tracked(about: Omit<Hook, "place" | "ran">, fn: Value): Value {
    const place = this.sources.placeOfFunction(fn);
    if (place === undefined) return fn;
    const key = [about.registrar, about.target, about.name, place.source.name, place.file, place.line].join("\n");
    const hook = this.hooks.get(key) ?? { ...about, place, ran: false };
    this.hooks.set(key, hook);
    if (hook.ran) return fn;
    return native((...args) => {
      hook.ran = true;
      return callAll(fn, ...args);
    });
  }
}

export function describeHook({ registrar, target, name, place }: Hook): string {
  const about = [target, name].filter(Boolean).map((text) => `"${text}"`);
  return readable(`${registrar}(${about.join(", ")}) at ${place.file}:${place.line}`);
}
