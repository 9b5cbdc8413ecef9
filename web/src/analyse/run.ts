import { batch, computed, effect, signal } from "@preact/signals";
import { report, type RunProgress, type Options, type Report, type ReportView } from "arate";
import { applyRemedy, dataset, reading, trialInput, type TrialInput } from "../data/index.ts";
import { assignment } from "../design/state.ts";
import {
  changeSettings,
  isTestSetting,
  problemOf,
  settingsProblem,
  testSettings,
  type Problem,
} from "./settings.ts";
import { tab } from "./tabs.ts";

/** A report with what it was made from. */
export interface Shown {
  report: Report;
  input: TrialInput;
  settings: string;
}

export const shown = signal<Shown | null>(null);
/** A saved result, which is shown until a test is run or a file is opened. */
export const savedView = signal<{ name: string; view: ReportView } | null>(null);
/** Set while a test runs. */
export const progress = signal<RunProgress | null>(null);
export const isRunning = computed(() => progress.value !== null);
export const failure = signal<Problem | null>(null);
/** The last progress of a run that was cancelled. */
export const cancelledAt = signal<RunProgress | null>(null);

/** From the start of a run until its verdict; the earlier result is hidden meanwhile. */
export const awaitingVerdict = signal(false);
/** The report of a run, while that is what the page shows. */
export const live = computed(() => (awaitingVerdict.value || savedView.value ? null : shown.value));

const settingsKey = computed(() => JSON.stringify(testSettings.value));

export const stale = computed(
  () =>
    !!live.value &&
    (live.value.input !== trialInput.value || live.value.settings !== settingsKey.value),
);

let running: AbortController | null = null;

function endRun(): void {
  batch(() => {
    progress.value = null;
    awaitingVerdict.value = false;
  });
}

async function runTest(): Promise<void> {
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
    failure.value = cancelledAt.value = savedView.value = null;
    awaitingVerdict.value = true;
    tab.value = "report";
  });
  try {
    show(
      await report(input.dataset.bytes, {
        ...input.options,
        ...testSettings.value,
        sensitivity: true,
        fileName: input.dataset.name,
        signal,
        onProgress: (latest) => signal.aborted || (progress.value = latest),
        onEarly: show,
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
  cancelledAt.value = last && {
    ...last,
    stage: live.value?.report.view?.pending === 0 ? "interval" : "test",
  };
  endRun();
}

// An error belongs to the inputs that caused it.
effect(() => {
  void [trialInput.value, settingsKey.value];
  failure.value = null;
});

/** The message of an error that this option can settle. */
export function errorIn(option: string): string | undefined {
  const problem = settingsProblem.value ?? failure.value;
  return problem?.options.includes(option) ? problem.message : undefined;
}

const runWanted = signal(false);

/** Runs the test as soon as the data have been read, unless that leaves a question open. */
export function requestRun(): void {
  runWanted.value = true;
}

effect(() => {
  if (!runWanted.value || reading.value) return;
  runWanted.value = false;
  if (!trialInput.value || !assignment.value) tab.value = "setup";
  // After the other effects of opening a file, such as resetting the direction.
  else queueMicrotask(() => void runTest());
});

/** Sets the options that a caution proposes, and runs the test with them. */
export function runWith(options: Options): void {
  const ofData = Object.entries(options).filter(([name]) => !isTestSetting(name));
  batch(() => {
    changeSettings(options);
    if (ofData.length > 0) applyRemedy({ options: Object.fromEntries(ofData) });
    requestRun();
  });
}

export function showSaved(saved: NonNullable<typeof savedView.value>): void {
  running?.abort();
  batch(() => {
    endRun();
    cancelledAt.value = failure.value = null;
    savedView.value = saved;
    tab.value = "report";
  });
}

// Nothing of one file's run outlives the file. An example runs as soon as it is open.
effect(() => {
  const data = dataset.value;
  if (!data) return;
  running?.abort();
  endRun();
  shown.value = savedView.value = cancelledAt.value = null;
  tab.value = "setup";
  runWanted.value = data.example !== undefined;
});

addEventListener("beforeunload", (event) => {
  // An example's result is one click away.
  const data = progress.value ? dataset.value : shown.value?.input.dataset;
  if (!data || data.example) return;
  event.preventDefault();
  // Chrome before 119 asks only if this is set.
  event.returnValue = true;
});
