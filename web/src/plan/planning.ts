import { batch, signal } from "@preact/signals";
import { classroom } from "arate";
import type { Plan, PlanRun } from "../../../wasm/src/types/classroom.ts";
import { problemOf, type Problem } from "../analyse/settings.ts";
import { simulateAll } from "../classroom/batches.ts";
import { FIRST_FORM, optionsOf, type PlanForm } from "./form.ts";

/** Lets "0." become "0.1" without a complaint, and without a simulation of the wrong trial. */
const PAUSE_MILLISECONDS = 600;

export const form = signal<PlanForm>(FIRST_FORM);
export const plan = signal<Plan | null>(null);
export const failure = signal<Problem | null>(null);
/** How far the simulation has got, from 0 to 1; null when none is under way. */
export const progress = signal<number | null>(null);

let current: AbortController | undefined;

const pause = (): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));

/** Shows the formula's answer at once, and then simulates until the core is content. */
async function answer(signal: AbortSignal): Promise<void> {
  const options = optionsOf(form.value);
  const simulations: PlanRun[] = [];
  for (;;) {
    const { plan: made, next } = await classroom("plan", { options, simulations });
    signal.throwIfAborted();
    batch(() => {
      plan.value = made;
      failure.value = null;
      progress.value = next && 0;
    });
    if (!next) return;
    if (simulations.length === 0) await pause();
    signal.throwIfAborted();
    const { reps, rejections } = await simulateAll(
      { ...next, alone: true },
      { signal, onTally: (tally) => (progress.value = tally.reps / next.reps) },
    );
    simulations.push({ units: next.scenario.n, effect: next.scenario.effect, reps, rejections });
  }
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
