import { batch, signal } from "@preact/signals";
import { ArateError, classroom } from "arate";
import type { Tally } from "../../../../wasm/src/types/classroom.ts";
import { problemOf, type Problem } from "../../analyse/settings.ts";
import { simulateAll } from "../batches.ts";
import { readNumber } from "../number-fields.tsx";
import { NUMBERS, type LabForm, type NumberName } from "./fields.ts";
import { PAPER } from "./presets.ts";

const MOST_REPS = 100_000;

export interface LabRun {
  form: LabForm;
  /** How the units were split between the arms, in the core's words. */
  split: string;
  tally: Tally;
}

export const form = signal<LabForm>(PAPER);
export const latest = signal<LabRun | null>(null);
/** An earlier run, to compare with. */
export const kept = signal<LabRun | null>(null);
export const failure = signal<Problem | null>(null);
export const running = signal<AbortController | null>(null);

export function stop(): void {
  running.value?.abort();
  running.value = null;
}

/** Results belong to one scenario, so changing it clears them. More trials just go on. */
export function changeForm(changes: Partial<LabForm>): void {
  stop();
  batch(() => {
    form.value = { ...form.value, ...changes };
    failure.value = null;
    if (Object.keys(changes).some((name) => name !== "reps")) latest.value = null;
  });
}

async function simulate(signal: AbortSignal): Promise<void> {
  const typed = form.value;
  const { reps, treated, defiers, ...numbers } = Object.fromEntries(
    Object.entries(NUMBERS).map(([name, spec]) => [
      name,
      readNumber(name, spec, typed[name as NumberName]),
    ]),
  ) as Record<NumberName, number>;
  if (!Number.isInteger(reps) || reps < 1 || reps > MOST_REPS) {
    const message = "The number of trials must be a whole number from 1 to 100,000.";
    throw new ArateError("input", message, ["reps" as ArateError["options"][number]]);
  }
  const { direction, method, opposite, within } = typed;
  const { scenario, text: split } = await classroom("split", {
    scenario: { ...numbers, opposite, within },
    treated_share: treated,
  });
  signal.throwIfAborted();
  const allowance = defiers > 0 ? { defiers } : {};
  const options = { direction, method, draws: 1000, stop_at: "decision", ...allowance } as const;
  if ((latest.value?.tally.reps ?? 0) >= reps) latest.value = null;
  await simulateAll(
    { scenario, options, first_rep: 1, reps },
    {
      signal,
      earlier: latest.value?.tally,
      onTally: (tally) => (latest.value = { form: typed, split, tally }),
    },
  );
}

/** Runs the trials that are left, or all of them again. */
export async function start(): Promise<void> {
  stop();
  const { signal } = (running.value = new AbortController());
  failure.value = null;
  try {
    await simulate(signal);
  } catch (error) {
    if (!signal.aborted) failure.value = problemOf(error);
  }
  if (!signal.aborted) stop();
}
