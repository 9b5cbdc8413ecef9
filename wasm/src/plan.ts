import { toJson } from "./arguments.ts";
import { call, poolSize, type CallContext } from "./pool.ts";
import type { PlanControls, PlanOptions, TrialPlan } from "./types/plan.ts";

/** The trials that the core wants next, by their numbers. */
interface NextTrials {
  point: unknown;
  first: number;
  count: number;
  /** How many their run has had, and how many it should have in the end. */
  done: number;
  expected: number;
  /** How many to give a worker at a time. */
  at_once: number;
}

/** Sizes a trial, and gives what `arate plan --json` prints. */
export async function plan(settings: PlanOptions & PlanControls): Promise<TrialPlan> {
  const { signal, onProgress, ...options } = settings;
  const ask = async <Reply>(request: object, context: CallContext): Promise<Reply> =>
    (await call<Reply>("classroom", [toJson({ ...request, options })], context)).value;
  const simulated: unknown[] = [];
  for (;;) {
    // This call is too short to be worth a worker's life, so an abort waits for it.
    const { plan, next } = await ask<{ plan: TrialPlan; next: NextTrials | null }>(
      { kind: "plan", simulated },
      { urgent: true },
    );
    signal?.throwIfAborted();
    if (!next) return plan;

    const { point, expected, at_once } = next;
    const end = next.first + next.count;
    let { first, done } = next;
    const takeTrials = async (): Promise<void> => {
      while (first < end) {
        const count = Math.min(at_once, end - first);
        const request = { kind: "plan_trials", point, first, count };
        first += count;
        simulated.push(await ask(request, { signal }));
        done += count;
        onProgress?.({ plan, fraction: done / expected });
      }
    };
    onProgress?.({ plan, fraction: done / expected });
    try {
      await Promise.all(Array.from({ length: await poolSize() }, takeTrials));
    } finally {
      // When one worker fails, the others take no more.
      first = end;
    }
  }
}
