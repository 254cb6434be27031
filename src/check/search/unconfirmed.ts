import { isAimedAt } from "../aim.ts";
import type { Episode, Trouble } from "../episode.ts";
import { causeOf } from "../findings.ts";
import type { Aim } from "../options.ts";
import type { Finding } from "../report.ts";
import type { Lane } from "./lanes.ts";
import type { Ledger } from "./ledger.ts";

interface Waiting {
  episode: Episode;
  trouble: Trouble;
  lane: Lane;
  isTaken: boolean;
}

const MOST_WARNINGS_SHORTENED = 12;
const MERE_REMARKS = /^(missing-(string|atlas-entry|prefab)|duplication)$/;
const LOGGED_WITHOUT_A_LINE = /^(netvar-\w+|too-many-tags|missing-asset)$/;

/** The troubles that wait to be confirmed, or are being. One that needs no confirming goes straight to the ledger. */
export class Unconfirmed {
  private readonly byCause = new Map<string, Waiting>();

  constructor(
    private readonly ledger: Ledger,
    private readonly aim: Aim | undefined,
  ) {}

  add(trouble: Trouble, episode: Episode, lane: Lane): void {
    const { finding, steps } = trouble;
    const cause = causeOf(finding);
    if (!this.ledger.isNews(finding) || this.byCause.has(cause)) return;
    const { aim } = this;
    // An aimed search has no time for other faults, but those that stop a world explain why it failed.
    const isOther = aim && episode.moves.length > 0 && !isAimedAt(aim, finding);
    if (isOther && !LOGGED_WITHOUT_A_LINE.test(finding.kind)) return;
    const isPlain =
      MERE_REMARKS.test(finding.kind) ||
      episode.moves.length === 0 ||
      (this.ledger.count("warning") > MOST_WARNINGS_SHORTENED && aim === undefined);
    if (
      finding.severity === "warning" &&
      !trouble.isTentative &&
      finding.kind !== "broken-action" &&
      (isPlain || steps.length === 0)
    )
      this.ledger.add(finding);
    else if (this.ledger.allowsConfirming(finding)) this.byCause.set(cause, { episode, trouble, lane, isTaken: false });
  }

  take(isAtHand: (lane: Lane) => boolean): Waiting | undefined {
    const waiting = [...this.byCause.values()].find(({ isTaken, lane }) => !isTaken && isAtHand(lane));
    if (waiting) waiting.isTaken = true;
    return waiting;
  }

  settle({ finding }: Trouble): void {
    this.byCause.delete(causeOf(finding));
  }

  get findings(): Finding[] {
    return [...this.byCause.values()].flatMap(({ trouble }) => (trouble.isTentative ? [] : [trouble.finding]));
  }
}
