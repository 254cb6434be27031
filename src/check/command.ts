import type { Occasion } from "./findings.ts";
import type { OptionValue } from "./report.ts";
import type { CheckOptions } from "./settings.ts";

/** Quotes a word for the shell that is likely here. A mod chooses some of these words. */
export function shellWord(word: string, platform: NodeJS.Platform = process.platform): string {
  if (/^[\w+=:,./-]+$/.test(word)) return word;
  // No quoting keeps both cmd and PowerShell from expanding these, so they are left out.
  if (platform === "win32") return `"${word.replace(/["%$`!]/g, "?").replace(/\\+$/, "")}"`;
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** A string that reads as a number or a boolean needs quotes of its own. */
function configText(value: OptionValue): string {
  return typeof value === "string" && /^(true|false|["'].*)$/.test(value) ? `'${value}'` : String(value);
}

/** The command that meets a finding again, and little else. */
export function commandFor(options: CheckOptions, { settings, only }: Occasion): string {
  const words = [...(options.command ?? ["dstsim", "check", ...options.mods.map(({ location }) => location)])];
  const add = (flag: string, value: string | number | undefined): void => {
    if (value !== undefined) words.push(`--${flag}`, String(value));
  };
  if (settings !== null) {
    if (options.depth === "quick" || options.depth === "thorough") words.push(`--${options.depth}`);
    add("seed", options.seed);
    add("modoverrides", options.modoverrides);
    for (const kind of options.ignore ?? []) add("ignore", kind);
    add("world", settings.world);
    add("role", settings.role);
    for (const [name, value] of Object.entries(settings.config)) add("config", `${name}=${configText(value)}`);
  }
  for (const part of only) add("only", part);
  return words.map((word) => shellWord(word)).join(" ");
}
