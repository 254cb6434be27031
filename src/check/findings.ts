import { readable } from "../files/index.ts";
import { hintFor } from "./hints.ts";
import type { ModSource, Place } from "./mod-source.ts";
import type { Finding, Settings, Severity, Stage } from "./report.ts";

/** Something wrong, before it is dressed as a finding. */
export interface Observation {
  kind: string;
  severity: Severity;
  message: string;
  place: Place | undefined;
  traceback?: string;
  side?: "server" | "client";
  hint?: string;
  /** No line of a mod was running, so the place says nothing of the cause. */
  isPlaceGuessed?: boolean;
}

export interface Occasion {
  stage: Stage;
  settings: Settings | null;
  during: string | null;
  /** What to pass to `--only` to see it again. */
  only: string[];
}

/** Kinds for which one line can stand for several causes, as when it names assets in a loop. */
const TOLD_APART_BY_MESSAGE = /^(missing-|modinfo|letter-case|unknown-global)/;

/** What makes two observations the same fault. */
export function causeOf({ kind, message, ...observation }: Observation): string {
  const place = observation.isPlaceGuessed ? undefined : observation.place;
  const text = TOLD_APART_BY_MESSAGE.test(kind) ? message : place?.line ? "" : message.replace(/\d{4,}|0x\w+/g, "");
  return [kind.replace("rpc-error", "lua-error"), place?.source.name, place?.file, place?.line, text].join("\n");
}

/** The findings of one check, each cause once. */
export class Findings {
  private readonly byCause = new Map<string, Finding>();

  constructor(
    private readonly firstMod: ModSource,
    private readonly ignored: readonly string[],
    private readonly commandFor: (occasion: Occasion) => string,
  ) {}

  /** Whether `add` would pass over this. */
  knows(observation: Observation): boolean {
    const earlier = this.byCause.get(causeOf(observation));
    const outranksEarlier = earlier?.severity === "warning" && observation.severity === "error";
    return this.ignored.includes(observation.kind) || (earlier !== undefined && !outranksEarlier);
  }

  add(observation: Observation, occasion: Occasion, conflict?: Finding["conflict"]): void {
    if (this.knows(observation)) return;
    const { kind, severity, message, place, side = "server", traceback = "" } = observation;
    const { stage, settings, during } = occasion;
    const source = place?.line ? place.source.around(place.file, place.line) : [];
    const code = source.find(({ line }) => line === place?.line)?.text ?? "";
    const hint = observation.hint ?? hintFor({ kind, message, side, stage, code, world: settings?.world });
    this.byCause.set(causeOf(observation), {
      kind,
      severity,
      mod: (place?.source ?? this.firstMod).name,
      stage,
      side,
      file: place ? readable(place.file) : null,
      line: place?.line ?? null,
      message,
      traceback,
      hint,
      source,
      settings,
      during,
      conflict,
      reproduce: this.commandFor(occasion),
    });
  }

  /** Errors first, and otherwise in the order found. */
  list(): Finding[] {
    return [...this.byCause.values()].sort((a, b) => a.severity.localeCompare(b.severity));
  }
}
