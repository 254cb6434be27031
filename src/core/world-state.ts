import type { Engine } from "../engine/engine.ts";
import { call, callMethod, index, Table, toDisplayString, truthy, type Value } from "../vm/index.ts";
import { addMethods, asTable, ensureTable, entriesOf, newClass, procedure } from "./lua-objects.ts";

type SetVariable = (name: string, value: Value) => void;

/** A variable with one `is...` flag for each of its values. Flags also announce `start...` and `stop...`. */
interface Choice {
  variable: string;
  flagPrefix: string;
  values: string[];
}

const DAY_PHASES = ["day", "dusk", "night"];
const PHASE: Choice = { variable: "phase", flagPrefix: "", values: DAY_PHASES };
const CAVE_PHASE: Choice = { variable: "cavephase", flagPrefix: "cave", values: DAY_PHASES };
const SEASON: Choice = { variable: "season", flagPrefix: "", values: ["autumn", "winter", "spring", "summer"] };
const NIGHTMARE: Choice = {
  variable: "nightmarephase",
  flagPrefix: "nightmare",
  values: ["calm", "warn", "wild", "dawn"],
};

/** There is no weather: it stays dry and mild. */
const FIXED_WEATHER = {
  temperature: 35,
  precipitation: "none",
  precipitationrate: 0,
  wetness: 0,
  snowlevel: 0,
  iswet: false,
  israining: false,
  issnowing: false,
  issnowcovered: false,
  isacidraining: false,
  islunarhailing: false,
  isalterawake: false,
};

const OPENING_VALUES = {
  time: 0,
  timeinphase: 0,
  cycles: 0,
  moonphase: "new",
  cavemoonphase: "new",
  iswaxingmoon: true,
  iscavewaxingmoon: false,
  isfullmoon: false,
  isnewmoon: false,
  iscavefullmoon: false,
  iscavenewmoon: false,
  nightmaretime: 0,
  nightmaretimeinphase: 0,
  seasonprogress: 0,
  elapseddaysinseason: 0,
  remainingdaysinseason: 0,
};

function notify(self: Table, variable: string, value?: Value): void {
  const watchers = entriesOf(ensureTable(self, "_watchers").get(variable));
  for (const watcher of watchers.flatMap(([, list]) => (list as Table).toArray()) as Table[]) {
    call(watcher.get("fn"), watcher.get("target"), value);
  }
}

function setterOf(self: Table): SetVariable {
  const data = ensureTable(self, "data");
  return (name, value) => {
    if (value === undefined || data.get(name) === value) return;
    data.set(name, value);
    notify(self, name, value);
    if (typeof value === "boolean") notify(self, name.replace(/^is/, value ? "start" : "stop"));
  };
}

function choose(set: SetVariable, choice: Choice, chosen: Value): void {
  set(choice.variable, chosen);
  for (const value of choice.values) set(`is${choice.flagPrefix}${value}`, value === chosen);
}

/** How each event of the clocks changes the state. Underground it is always night, and only `cave...` follows the sky. */
function reactions(self: Table, underground: boolean): Record<string, (data: Value) => void> {
  const set = setterOf(self);
  const read = (name: string): Value => ensureTable(self, "data").get(name);
  const skies = underground ? ["cave"] : ["cave", ""];
  const updateMoonFlags = (): void => {
    for (const sky of skies) {
      for (const moon of ["full", "new"]) {
        set(`is${sky}${moon}moon`, truthy(read(`is${sky}night`)) && read(`${sky}moonphase`) === moon);
      }
    }
  };
  const copy = (data: Value, prefix: string, fields: string[]): void => {
    for (const field of fields) set(prefix + field, index(data, field));
  };
  return {
    clocktick: (data) => copy(data, "", ["time", "timeinphase"]),
    cycleschanged: (cycles) => set("cycles", cycles),
    phasechanged(phase) {
      if (!underground) choose(set, PHASE, phase);
      choose(set, CAVE_PHASE, phase);
      updateMoonFlags();
    },
    moonphasechanged2(data) {
      for (const sky of skies) {
        set(`is${sky}waxingmoon`, index(data, "waxing"));
        set(`${sky}moonphase`, index(data, "moonphase"));
      }
      updateMoonFlags();
    },
    nightmareclocktick: (data) => copy(data, "nightmare", ["time", "timeinphase"]),
    nightmarephasechanged: (phase) => choose(set, NIGHTMARE, phase),
    seasontick(data) {
      choose(set, SEASON, index(data, "season"));
      copy(data, "", ["elapseddaysinseason", "remainingdaysinseason"]);
      set("seasonprogress", index(data, "progress"));
    },
    seasonlengthschanged(lengths) {
      for (const season of SEASON.values) set(`${season}length`, index(lengths, season));
    },
  };
}

function construct(self: Table, world: Value): void {
  const underground = truthy(callMethod(world, "HasTag", "cave"));
  self.set("inst", world);
  self.set("data", Table.record({ ...OPENING_VALUES, ...FIXED_WEATHER }));
  const set = setterOf(self);
  choose(set, PHASE, underground ? "night" : "day");
  choose(set, CAVE_PHASE, "day");
  choose(set, SEASON, "autumn");
  choose(set, NIGHTMARE, "none");
  for (const [event, react] of Object.entries(reactions(self, underground))) {
    const listener = procedure((_world, data) => react(data));
    callMethod(world, "ListenForEvent", event, listener);
  }
}

/** The `worldstate` component: it keeps `TheWorld.state`, and tells the watchers of each change. */
export function worldStateClass(engine: Engine): Table {
  const worldState = newClass(engine, construct);
  addMethods(
    worldState,
    {
      Dump: (self) =>
        entriesOf(self.get("data"))
          .map(([name, value]) => `${toDisplayString(name)}\t${toDisplayString(value)}`)
          .sort()
          .join("\n"),
    },
    {
      AddWatcher(self, variable, inst, fn, target) {
        ensureTable(ensureTable(ensureTable(self, "_watchers"), variable), inst).push(Table.record({ fn, target }));
      },
      RemoveWatcher(self, variable, inst, fn, target) {
        const byEntity = asTable(ensureTable(self, "_watchers").get(variable));
        const watchers = (asTable(byEntity?.get(inst))?.toArray() ?? []) as Table[];
        const kept = watchers.filter(
          (one) => fn !== undefined && (one.get("fn") !== fn || one.get("target") !== target),
        );
        byEntity?.set(inst, kept.length > 0 ? Table.list(kept) : undefined);
      },
    },
  );
  return worldState;
}
