import { classroom } from "arate";
import type { Batch, Tally } from "../../../wasm/src/types/classroom.ts";

/** Batches are sized to take about this long, so that progress moves smoothly. */
const BATCH_MILLISECONDS = 250;

interface Controls {
  signal: AbortSignal;
  /** The tally of the first trials, when they are done already. */
  earlier?: Tally | null;
  onTally(tally: Tally): void;
}

/** Simulates the trials on all cores, in order, so that a tally never has gaps. */
export async function simulateAll(all: Batch, controls: Controls): Promise<Tally> {
  const { signal, earlier, onTally } = controls;
  const workers = navigator.hardwareConcurrency || 2;
  let total = earlier;
  let done = total?.reps ?? 0;
  let size = 1;
  do {
    const started = performance.now();
    const batches: Promise<Tally>[] = [];
    while (batches.length < workers && done < all.reps) {
      const reps = Math.min(size, Math.ceil((all.reps - done) / (workers - batches.length)));
      // An abort ends the worker. A batch of many is known to be short, and is left to finish.
      const abort = size === 1 ? signal : undefined;
      batches.push(classroom("batch", { ...all, first_rep: all.first_rep + done, reps }, abort));
      done += reps;
    }
    const tallies = [...(total ? [total] : []), ...(await Promise.all(batches))];
    const pace = BATCH_MILLISECONDS / (performance.now() - started);
    total = await classroom("total", { tallies });
    signal.throwIfAborted();
    onTally(total);
    size = Math.max(1, Math.floor(size * Math.min(4, pace)));
  } while (done < all.reps);
  return total;
}
