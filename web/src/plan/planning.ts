import { batch, signal } from "@preact/signals";
import { plan as makePlan, type TrialPlan } from "arate";
import { problemOf, type Problem } from "../analyse/settings.ts";
import { FIRST_FORM, optionsOf, type PlanForm } from "./form.ts";

/** Lets "0." become "0.1" without a complaint, and without a simulation of the wrong trial. */
const PAUSE_MILLISECONDS = 600;

export const form = signal<PlanForm>(FIRST_FORM);
export const plan = signal<TrialPlan | null>(null);
export const failure = signal<Problem | null>(null);
/** How far the simulation has got, from 0 to 1; null when none is under way. */
export const progress = signal<number | null>(null);

let current: AbortController | undefined;

const pause = (): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));

function show(made: TrialPlan, fraction: number | null): void {
  batch(() => {
    plan.value = made;
    failure.value = null;
    progress.value = fraction;
  });
}

/** Shows the formula's answer at once, and simulates when the typing has paused. */
async function answer(signal: AbortSignal): Promise<void> {
  const options = { ...optionsOf(form.value), signal };
  show(await makePlan({ ...options, reps: 0 }), null);
  await pause();
  signal.throwIfAborted();
  show(await makePlan({ ...options, onProgress: (now) => show(now.plan, now.fraction) }), null);
}

export async function changeForm(changes: Partial<PlanForm>): Promise<void> {
  form.value = { ...form.value, ...changes };
  current?.abort();
  const { signal } = (current = new AbortController());
  try {
    await answer(signal);
  } catch (error) {
    await pause();
    if (signal.aborted) return;
    batch(() => {
      failure.value = problemOf(error);
      plan.value = progress.value = null;
    });
  }
}
