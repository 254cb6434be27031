export const ExitStatus = { clean: 0, faulty: 1, usage: 2, inconclusive: 3 } as const;

/** A fault outranks a gap. */
export function exitStatusFor(outcome: { faulty: boolean; inconclusive: boolean }): number {
  if (outcome.faulty) return ExitStatus.faulty;
  return outcome.inconclusive ? ExitStatus.inconclusive : ExitStatus.clean;
}
