import { batch, signal } from "@preact/signals";
import { classroom } from "arate";
import type { Design, Tally } from "../../../../wasm/src/types/classroom.ts";
import { problemOf, type Problem } from "../../analyse/settings.ts";
import { numberOrText } from "../../ui/index.ts";
import { PAPER, type LabForm } from "./presets.ts";

const MOST_REPS = 100_000;
/** Batches are sized to take about this long, so that the rates move smoothly. */
const BATCH_MILLISECONDS = 150;

export const form = signal<LabForm>(PAPER);
export const tally = signal<Tally | null>(null);
export const failure = signal<Problem | null>(null);
export const running = signal<AbortController | null>(null);

export function stop(): void {
  running.value?.abort();
  running.value = null;
}

/** Results belong to one design, so changing it clears them. More trials just go on. */
export function changeForm(changes: Partial<LabForm>): void {
  stop();
  batch(() => {
    form.value = { ...form.value, ...changes };
    failure.value = null;
    if (Object.keys(changes).some((name) => name !== "reps")) tally.value = null;
  });
}

async function simulate(signal: AbortSignal): Promise<void> {
  const { reps, direction, method, ...typed } = form.value;
  const wanted = Number(numberOrText(reps));
  if (!Number.isInteger(wanted) || wanted < 1 || wanted > MOST_REPS) {
    const message = "The number of trials must be a whole number from 1 to 100,000.";
    failure.value = { message, options: ["reps"] };
    return;
  }
  // The core refuses a field that is not a number.
  const design = Object.fromEntries(
    Object.entries(typed).map(([name, text]) => [name, numberOrText(text)]),
  ) as unknown as Design;
  const options = { direction, method, draws: 1000, stop_at: "decision" } as const;
  if ((tally.value?.reps ?? 0) >= wanted) tally.value = null;

  const workers = navigator.hardwareConcurrency || 2;
  for (let size = 1, done = tally.value?.reps ?? 0; done < wanted;) {
    const started = performance.now();
    const batches: Promise<Tally>[] = [];
    for (; batches.length < workers && done < wanted; done += Math.min(size, wanted - done)) {
      batches.push(
        classroom(
          "batch",
          { design, options, first_rep: done + 1, reps: Math.min(size, wanted - done) },
          signal,
        ),
      );
    }
    const tallies = [...(tally.value ? [tally.value] : []), ...(await Promise.all(batches))];
    const total = await classroom("total", { tallies });
    signal.throwIfAborted();
    tally.value = total;
    size = Math.max(
      1,
      Math.floor(size * Math.min(2, BATCH_MILLISECONDS / (performance.now() - started))),
    );
  }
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
