/** C's broken-down time and its strftime, in the "C" locale. */

const DAY = 86_400_000;
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(" ");

export interface CalendarTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  min: number;
  sec: number;
}

export interface Moment extends CalendarTime {
  /** From 1 for Sunday. */
  wday: number;
  /** From 1 for the first of January. */
  yday: number;
  isdst: boolean;
  minutesEast: number;
}

function utcMilliseconds({ year, month, day, hour, min, sec }: CalendarTime): number {
  // Date.UTC would take the years up to 99 for the twentieth century.
  return new Date(0).setUTCFullYear(year, month - 1, day) + ((hour * 60 + min) * 60 + sec) * 1000;
}

/** Seconds since 1970, or undefined when out of range. Fields beyond their range carry over. */
export function toTimestamp(time: CalendarTime, isLocal: boolean): number | undefined {
  const wallClock = new Date(utcMilliseconds(time));
  if (Number.isNaN(wallClock.getTime())) return undefined;
  // Text without a zone is read as local time.
  return (isLocal ? Date.parse(wallClock.toISOString().slice(0, -1)) : wallClock.getTime()) / 1000;
}

export function toMoment(seconds: number, isLocal: boolean): Moment | undefined {
  const instant = new Date(Math.trunc(seconds) * 1000);
  if (Number.isNaN(instant.getTime())) return undefined;
  const minutesEast = isLocal ? -instant.getTimezoneOffset() : 0;
  const wallClock = new Date(instant.getTime() + minutesEast * 60_000);
  const year = wallClock.getUTCFullYear();
  const winterOffset = Math.max(new Date(year, 0).getTimezoneOffset(), new Date(year, 6).getTimezoneOffset());
  return {
    year,
    month: wallClock.getUTCMonth() + 1,
    day: wallClock.getUTCDate(),
    hour: wallClock.getUTCHours(),
    min: wallClock.getUTCMinutes(),
    sec: wallClock.getUTCSeconds(),
    wday: wallClock.getUTCDay() + 1,
    yday: Math.floor((wallClock.getTime() - new Date(0).setUTCFullYear(year)) / DAY) + 1,
    isdst: isLocal && -minutesEast < winterOffset,
    minutesEast,
  };
}

const pad = (n: number, width = 2, filler = "0"): string => `${n}`.padStart(width, filler);
const daysSinceMonday = (time: Moment): number => (time.wday + 5) % 7;

/** An ISO week belongs to the year that holds its Thursday. */
function thursdayOf(time: Moment): Moment {
  return toMoment((utcMilliseconds(time) + (3 - daysSinceMonday(time)) * DAY) / 1000, false) ?? time;
}

function zoneOffset({ minutesEast }: Moment): string {
  const minutes = Math.abs(minutesEast);
  return `${minutesEast < 0 ? "-" : "+"}${pad(Math.floor(minutes / 60))}${pad(minutes % 60)}`;
}

/** Each conversion is a function, or a format of its own. */
const CONVERSIONS: Record<string, string | ((time: Moment) => string | number)> = {
  a: (time) => WEEKDAYS[time.wday - 1].slice(0, 3),
  A: (time) => WEEKDAYS[time.wday - 1],
  b: (time) => MONTHS[time.month - 1].slice(0, 3),
  B: (time) => MONTHS[time.month - 1],
  c: "%a %b %e %T %Y",
  C: (time) => pad(Math.floor(time.year / 100)),
  d: (time) => pad(time.day),
  D: "%m/%d/%y",
  e: (time) => pad(time.day, 2, " "),
  F: "%Y-%m-%d",
  g: (time) => pad(thursdayOf(time).year % 100),
  G: (time) => thursdayOf(time).year,
  h: "%b",
  H: (time) => pad(time.hour),
  I: (time) => pad(time.hour % 12 || 12),
  j: (time) => pad(time.yday, 3),
  m: (time) => pad(time.month),
  M: (time) => pad(time.min),
  n: "\n",
  p: (time) => (time.hour < 12 ? "AM" : "PM"),
  r: "%I:%M:%S %p",
  R: "%H:%M",
  s: (time) => utcMilliseconds(time) / 1000 - time.minutesEast * 60,
  S: (time) => pad(time.sec),
  t: "\t",
  T: "%H:%M:%S",
  u: (time) => daysSinceMonday(time) + 1,
  U: (time) => pad(Math.floor((time.yday + 7 - time.wday) / 7)),
  V: (time) => pad(Math.ceil(thursdayOf(time).yday / 7)),
  w: (time) => time.wday - 1,
  W: (time) => pad(Math.floor((time.yday + 6 - daysSinceMonday(time)) / 7)),
  x: "%D",
  X: "%T",
  y: (time) => pad(time.year % 100),
  Y: (time) => time.year,
  z: zoneOffset,
  Z: (time) => (time.minutesEast === 0 ? "UTC" : zoneOffset(time)),
  "%": () => "%",
};

export function formatMoment(format: string, time: Moment): string {
  return format.replace(/%(.)/gs, (directive, letter: string) => {
    const conversion = CONVERSIONS[letter];
    if (conversion === undefined) return directive;
    return typeof conversion === "string" ? formatMoment(conversion, time) : `${conversion(time)}`;
  });
}
