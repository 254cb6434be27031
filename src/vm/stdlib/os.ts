import { argumentError, checkNumber, checkTable, optNumber, optString } from "../arguments.ts";
import { raise } from "../errors.ts";
import { toNumber } from "../numbers.ts";
import { index } from "../operators.ts";
import type { LuaState } from "../state.ts";
import { Table } from "../table.ts";
import type { Value } from "../value.ts";
import { formatMoment, toMoment, toTimestamp } from "./calendar.ts";
import { libraryOf } from "./library.ts";
import { systemFunctions } from "./os-system.ts";

const LOCALE_CATEGORIES = ["all", "collate", "ctype", "monetary", "numeric", "time"];

function now(state: LuaState): number {
  return Math.floor(state.trusted ? Date.now() / 1000 : state.date());
}

function time(state: LuaState, value: Value): Value {
  if (value === undefined) return now(state);
  const fields = checkTable(value, 1);
  const field = (name: string, fallback?: number): number =>
    Math.trunc(toNumber(index(fields, name)) ?? fallback ?? raise(`field '${name}' missing in date table`));
  const timeOfDay = { sec: field("sec", 0), min: field("min", 0), hour: field("hour", 12) };
  return toTimestamp({ ...timeOfDay, day: field("day"), month: field("month"), year: field("year") }, state.trusted);
}

function date(state: LuaState, formatValue: Value, seconds: Value): Value {
  const given = optString(formatValue, 1, "%c");
  const isUtc = given.startsWith("!");
  const format = isUtc ? given.slice(1) : given;
  const moment = toMoment(optNumber(seconds, 2, now(state)), state.trusted && !isUtc);
  if (moment === undefined) return undefined;
  if (format !== "*t") return formatMoment(format, moment);
  const { minutesEast: _, ...fields } = moment;
  return Table.record(fields);
}

function setlocale(locale: Value, category: Value): Value {
  const name = optString(locale, 1, "C");
  const option = optString(category, 2, "all");
  if (!LOCALE_CATEGORIES.includes(option)) argumentError(2, `invalid option '${option}'`);
  return name === "C" || name === "POSIX" || name === "" ? "C" : undefined;
}

/** As in the game, an untrusted state cannot reach the system. Its clock is virtual, and its time zone UTC. */
export function openOs(state: LuaState): Table {
  return libraryOf({
    clock: () => (state.trusted ? process.cpuUsage().user / 1e6 : state.clock()),
    date: (format, seconds) => date(state, format, seconds),
    difftime: (later, earlier) => Math.trunc(checkNumber(later, 1)) - Math.trunc(optNumber(earlier, 2, 0)),
    setlocale,
    time: (fields) => time(state, fields),
    ...(state.trusted && systemFunctions),
  });
}
