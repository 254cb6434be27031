// Makes a trouble into a finding that can be trusted, or sets it aside.
import type { Episode, Step, Trouble, Verdict } from "../episode.ts";
import { causeOf } from "../findings.ts";
import type { Finding, Settings } from "../report.ts";
import { conflictBehind } from "./conflicts.ts";
import { type ReplayOptions, replay, runAsScenario } from "./replay.ts";
import { shrink, withoutBareThings } from "./shrink.ts";
import { smallestFailingSet } from "./smallest-set.ts";
import type { Worlds } from "./worlds.ts";

const TRIES = { hurried: 3, usual: 24 };
/** Longer waits than this stay as skips, which take no time to run. */
const LONGEST_REAL_WAIT = 150;
const MOST_OPTION_BOOTS = 6;

class Confirmation {
  private readonly cause: string;
  private cannotBeWaitedFor = false;

  constructor(
    private readonly worlds: Worlds,
    private episode: Episode,
    private trouble: Trouble,
    private readonly isHurried: boolean,
  ) {
    this.cause = causeOf(trouble.finding);
  }

  verdict(): Verdict {
    if (this.trouble.steps.some(({ doubt }) => doubt === "bare")) this.adopt(withoutBareThings(this.trouble.steps));
    if (this.trouble.isTentative) return {};
    const { kind, severity, during, message } = this.trouble.finding;
    if (kind === "broken-action") return this.worksWithoutMods() ? { finding: this.trouble.finding } : {};
    // Each run of such a fault would cost its whole limit.
    if (/^(endless-loop|runaway-memory|worldgen)$/.test(kind) || this.episode.opening[0] === "generate")
      return { finding: this.trouble.finding };
    this.shorten();
    if (severity === "warning") return { finding: this.trouble.finding };
    if (this.recursWithoutMods()) {
      const what = `${during}: ${message}`;
      if (this.episode.moves.length > 0) return { omission: { what, why: "fails without the mods too" } };
      return { gap: { name: String(during), message: `${what} (this fails without the mods too)` } };
    }
    this.dropClient();
    if (!this.isHurried) this.simplifySettings();
    const finding = this.confirmed();
    if (finding === undefined)
      return { omission: { what: `${during}: ${message}`, why: "did not fail again in a fresh world" } };
    return { finding: { ...finding, conflict: this.conflict() } };
  }

  private meet(steps: Step[], episode: Episode = this.episode, options?: ReplayOptions): Trouble | undefined {
    return replay(this.worlds, episode, steps, options).troubles.find(({ finding }) => causeOf(finding) === this.cause);
  }

  /** Takes other steps or settings if they meet the same fault, and no less surely. */
  private adopt(steps: Step[], episode: Episode = this.episode): boolean {
    const met = this.meet(steps, episode);
    const isAsSure =
      met !== undefined && (met.finding.severity === "error" || this.trouble.finding.severity === "warning");
    if (isAsSure) [this.trouble, this.episode] = [met, episode];
    return isAsSure;
  }

  private get openingSteps(): number {
    const world = this.worlds.get(this.episode.settings);
    return this.episode.moves.length > 0 && world.open(this.episode)
      ? world.script.steps.length
      : this.trouble.steps.length;
  }

  private shorten(): void {
    const opening = this.trouble.steps.slice(0, this.openingSteps);
    const retry = (own: Step[]): Step[] | undefined =>
      this.adopt([...opening, ...own]) ? this.trouble.steps.slice(opening.length) : undefined;
    const tries = this.isHurried || this.trouble.finding.severity === "warning" ? TRIES.hurried : TRIES.usual;
    const isSlow = this.trouble.steps
      .slice(opening.length)
      .some(({ code }) => /^sim\.(reload|connect|migrate)\(/.test(code));
    shrink(this.trouble.steps.slice(opening.length), retry, isSlow ? Math.ceil(tries / 8) : tries);
    const { steps } = this.trouble;
    const seconds = steps.reduce((sum, { skips = 0 }) => sum + skips, 0);
    if (seconds === 0 || seconds > LONGEST_REAL_WAIT || this.isHurried) return;
    const waits = steps.map((step) =>
      step.skips ? { code: `sim.advance(${step.skips})`, uses: [], during: step.during } : step,
    );
    if (!this.adopt(waits)) this.cannotBeWaitedFor = true;
  }

  private worksWithoutMods(): boolean {
    const steps = this.trouble.steps.map((step, at, all) =>
      at === all.length - 1 ? { ...step, code: `assert(${step.code})` } : step,
    );
    return !this.namesAddition() && replay(this.worlds, this.withoutMods, steps, { mods: [] }).finished;
  }

  private get withoutMods(): Episode {
    const { world, role, language, pvp, overrides } = this.episode.settings;
    return { ...this.episode, settings: { world, role, language, pvp, overrides, config: {} } };
  }

  /** Whether a step spawns, builds or calls something that only the mods have. */
  private namesAddition(): boolean {
    return /^(prefabs|recipes|rpc)$/.test(this.trouble.finding.stage) || this.episode.settings.save !== undefined;
  }

  private recursWithoutMods(): boolean {
    const { finding, steps } = this.trouble;
    const isInLibrary =
      finding.isSuspect || finding.file === null || !finding.message.includes(finding.file.split("/").at(-1) ?? "");
    if (finding.kind !== "lua-error" || !isInLibrary || this.namesAddition()) return false;
    const { troubles } = replay(this.worlds, this.withoutMods, steps, { mods: [] });
    return troubles.some(
      (other) => other.finding.message.replace(/\d{4,}/g, "") === finding.message.replace(/\d{4,}/g, ""),
    );
  }

  private dropClient(): void {
    const { opening, settings, moves } = this.episode;
    const own = this.trouble.steps.slice(this.openingSteps);
    const needsClient = this.trouble.finding.side === "client" || own.some(({ uses }) => uses.includes("client"));
    if (
      opening[0] !== "join" ||
      opening[1] === "server" ||
      settings.role === "host" ||
      moves.length === 0 ||
      needsClient
    )
      return;
    const episode: Episode = { ...this.episode, opening: ["join", "server", opening[2]] };
    const world = this.worlds.get(settings);
    if (world.open(episode)) this.adopt([...world.script.steps, ...own], episode);
  }

  private simplifySettings(): void {
    const { brief } = this.worlds.context;
    const withSettings = (change: Partial<Settings>): boolean =>
      this.adopt(this.trouble.steps, { ...this.episode, settings: { ...this.episode.settings, ...change } });
    const chosen = Object.entries(this.episode.settings.config).filter(
      ([name]) => !Object.hasOwn(brief.config ?? {}, name),
    );
    let boots = 0;
    const failsWith = (options: typeof chosen): boolean =>
      boots++ < MOST_OPTION_BOOTS && withSettings({ config: { ...brief.config, ...Object.fromEntries(options) } });
    const named = chosen.filter(([name]) => this.isNamedAtFault(name.replace(/.*:/, "")));
    const kept = named.length > 0 && named.length < chosen.length && failsWith(named) ? named : chosen;
    if (kept.length > 0 && !failsWith([])) smallestFailingSet(kept, failsWith);
    if (this.episode.settings.world === "cave" && brief.world === undefined) withSettings({ world: "forest" });
  }

  private isNamedAtFault(option: string): boolean {
    return this.trouble.finding.source.some(({ text }) => text.toLowerCase().includes(option.toLowerCase()));
  }

  private confirmed(): Finding | undefined {
    const { steps } = this.trouble;
    // A boot was a fresh world already, and on the interpreter a large mod's could pass the limit on time.
    const again = steps.length === 0 ? this.trouble : this.meet(steps, this.episode, { showsLocals: true });
    const isSame = ({ finding }: Trouble): boolean => causeOf(finding) === this.cause;
    const isChecked = this.isHurried || this.episode.moves.length === 0;
    if (again === undefined || !(isChecked || runAsScenario(this.worlds, this.episode, steps).some(isSame)))
      return undefined;
    const hint =
      "This came of running its timers early, and not of waiting for them. It is a fault if they can end in that order.";
    return this.cannotBeWaitedFor ? { ...again.finding, severity: "warning", hint } : again.finding;
  }

  private conflict(): Finding["conflict"] {
    const { given, mods, brief } = this.worlds.context;
    if (mods.length < 2 || (this.isHurried && !brief.aim) || this.episode.settings.save) return undefined;
    const episode = { ...this.episode, settings: { ...this.episode.settings, config: {} } };
    if (Object.keys(this.episode.settings.config).length > 0) return undefined;
    return conflictBehind(given, (subset) => {
      const { started, troubles } = replay(this.worlds, episode, this.trouble.steps, { mods: subset });
      return { started, fails: troubles.some(({ finding }) => causeOf(finding) === this.cause) };
    });
  }
}

/** @param isHurried spares the boots that would only make the finding simpler */
export function confirm(worlds: Worlds, episode: Episode, trouble: Trouble, isHurried: boolean): Verdict {
  return new Confirmation(worlds, episode, trouble, isHurried).verdict();
}
