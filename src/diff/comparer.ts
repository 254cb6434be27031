import type { Tinypool } from "tinypool";
import type { Brief } from "../check/options.ts";
import { startProcesses } from "../check/search/crew.ts";
import { type Game, InputError } from "../files/index.ts";
import { vmOptions } from "../vm/index.ts";
import type { Break } from "./breaks.ts";
import type { Question } from "./diff-worker.ts";
import type { Age, Played } from "./replay.ts";

/** Asks a process that has both builds open. It answers in turn, and is quicker at each mod than at the first. */
export class Comparer {
  private pool: Promise<Tinypool> | undefined;

  constructor(
    readonly from: Game,
    readonly to: Game,
  ) {}

  breaks(brief: Brief): Promise<Break[]> {
    return this.ask(brief);
  }

  ageOf(brief: Brief, finding: Played): Promise<Age> {
    return this.ask(brief, finding);
  }

  /** Ends what is under way. The next question gets a new process. */
  async stop(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await (await pool)?.destroy();
  }

  private async ask<Answer>(brief: Brief, finding?: Played): Promise<Answer> {
    const question: Question = { brief, builds: [this.from.location, this.to.location], jit: vmOptions.jit, finding };
    this.pool ??= startProcesses("diff-worker.js");
    const answer = await (await this.pool).run(question);
    if (answer.refusal !== undefined) throw new InputError(answer.refusal);
    return answer;
  }
}
