import { effect, signal } from "@preact/signals";
import { dataset, openingFailure } from "../data/index.ts";
import { awaitingVerdict, failure } from "./run.ts";

const STEPS = ["data", "columns", "design", "settings"] as const;
export type StepName = (typeof STEPS)[number];

/** The steps that are folded to a line. Null until the open file has been run. */
export const folded = signal<readonly StepName[] | null>(null);

export function unfold(step: StepName): void {
  folded.value = folded.peek()?.filter((name) => name !== step) ?? null;
}

export function toggle(step: StepName): void {
  if (folded.value?.includes(step)) return unfold(step);
  folded.value = [...(folded.value ?? []), step];
}

effect(() => {
  if (dataset.value) folded.value = null;
});
effect(() => {
  if (awaitingVerdict.value) folded.value = STEPS;
});
// An error must not hide in a folded step.
effect(() => {
  if (failure.value) unfold("settings");
  if (openingFailure.value) unfold("data");
});
