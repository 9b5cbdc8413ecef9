import { batch, computed, effect, signal } from "@preact/signals";
import { report, type RunProgress, type Report } from "arate";
import { dataset, trialInput, type Dataset, type TrialInput } from "../data/index.ts";
import { assignment } from "../design/state.ts";
import { problemOf, testSettings, type Problem } from "./settings.ts";

/** A report with what it was made from. */
export interface Shown {
  report: Report;
  input: TrialInput;
  settings: string;
}

export const shown = signal<Shown | null>(null);
/** Set while a test runs. */
export const progress = signal<RunProgress | null>(null);
export const failure = signal<Problem | null>(null);
/** The last progress of a run that was cancelled. */
export const cancelledAt = signal<RunProgress | null>(null);

/** From the start of a run until its verdict; the earlier result is hidden meanwhile. */
export const awaitingVerdict = signal(false);
export const hasVerdict = computed(() => shown.value !== null && !awaitingVerdict.value);

const settingsKey = computed(() => JSON.stringify(testSettings.value));

export const stale = computed(
  () =>
    !!shown.value &&
    (shown.value.input !== trialInput.value || shown.value.settings !== settingsKey.value),
);

let running: AbortController | null = null;

function endRun(): void {
  batch(() => {
    progress.value = null;
    awaitingVerdict.value = false;
  });
}

export async function runTest(): Promise<void> {
  const input = trialInput.value;
  if (!input || !assignment.value) return;
  running?.abort();
  const { signal } = (running = new AbortController());
  const settings = settingsKey.value;
  const show = (made: Report): void => {
    if (signal.aborted) return;
    batch(() => {
      shown.value = { report: made, input, settings };
      awaitingVerdict.value = false;
    });
  };
  batch(() => {
    progress.value = { stage: "test", fraction: 0, brackets: [], intervals: [] };
    failure.value = cancelledAt.value = null;
    awaitingVerdict.value = true;
  });
  try {
    show(
      await report(input.dataset.bytes, {
        ...input.options,
        ...testSettings.value,
        fileName: input.dataset.name,
        signal,
        onProgress: (latest) => (progress.value = latest),
        onPartial: show,
      }),
    );
  } catch (error) {
    if (!signal.aborted) failure.value = problemOf(error);
  }
  if (!signal.aborted) endRun();
}

export function cancelTest(): void {
  running?.abort();
  const last = progress.value;
  cancelledAt.value = last && { ...last, stage: awaitingVerdict.value ? "test" : "interval" };
  endRun();
}

// An error belongs to the inputs that caused it.
effect(() => {
  void [trialInput.value, settingsKey.value];
  failure.value = null;
});

// An example runs as soon as it is open, and only then.
let started: Dataset | null = null;
effect(() => {
  const data = dataset.value;
  if (!data?.example || data === started || !trialInput.value) return;
  started = data;
  // After the other effects of opening it, such as resetting the direction.
  queueMicrotask(() => void runTest());
});

addEventListener("beforeunload", (event) => {
  // An example's result is one click away.
  const data = progress.value ? dataset.value : shown.value?.input.dataset;
  if (!data || data.example) return;
  event.preventDefault();
  // Chrome before 119 asks only if this is set.
  event.returnValue = true;
});
