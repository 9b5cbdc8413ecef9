import { readingArguments } from "./arguments.ts";
import { call, poolSize } from "./pool.ts";
import { notBegun, progressOf, type Job } from "./progress.ts";
import type { RosterOptions } from "./types/import.ts";
import type { Data, RunControls } from "./types/options.ts";

export interface StudyRequest<Output> extends RunControls {
  options: RosterOptions;
  /** Null for the result alone; a name asks for the whole report. */
  fileName: string | null;
  /** Given the output so far, once the verdicts are known and as the rest arrives. */
  onPartial?(output: Output): void;
  /** The same, before every verdict is known. */
  onEarly?(output: Output): void;
}

/** Reads the data once, spreads the jobs over the pool, and has the core assemble their parts. */
export async function runStudy<Output>(data: Data, request: StudyRequest<Output>): Promise<Output> {
  const { fileName, onEarly, onPartial, onProgress } = request;
  // One job's failure stops the others.
  const failure = new AbortController();
  const signal = failure.signal;
  const forwardAbort = (): void => failure.abort(request.signal?.reason);
  request.signal?.throwIfAborted();
  request.signal?.addEventListener("abort", forwardAbort);
  try {
    const opened = await call<Job[]>("open", readingArguments(data, request.options), { signal });
    const study = opened.pieces;
    const jobs = opened.value.map(notBegun);
    const workers = await poolSize();
    const parts = jobs.map((): Uint8Array | null => null);
    // A signal for each job, since Node warns of many listeners on one.
    const signals = jobs.map(() => new AbortController());
    signal.addEventListener("abort", () => signals.forEach((one) => one.abort(signal.reason)));
    signal.throwIfAborted();

    const runs = jobs.map(async (job, index) => {
      const own = study.filter((_, at) => job.pieces.includes(at));
      const { pieces } = await call<null>("run", [own, index, workers, fileName !== null], {
        signal: signals[index]?.signal,
        onProgress: (fraction, lower, upper, from, to, activity, proved) => {
          const ends = { bracket: { lower, upper }, interval: { lower: from, upper: to } };
          Object.assign(job, { fraction: Math.min(fraction, 0.99), ...ends, activity, proved });
          onProgress?.(progressOf(jobs));
        },
      });
      parts[index] = pieces[0] ?? null;
      job.fraction = 1;
      onProgress?.(progressOf(jobs));
    });
    for (const run of runs) run.catch((error: unknown) => failure.abort(error));

    const assemble = async (): Promise<Output> =>
      (await call<Output>("assemble", [study, [...parts], fileName], { signal, urgent: true }))
        .value;
    // Output so far follows each comparison's share of a stage. With many comparisons, assembling
    // them all each time would hold up the work, so it gets a twentieth of the time.
    const isMany = jobs.some(({ comparison }) => comparison > 2);
    let notBefore = 0;
    for (const [index, job] of jobs.entries()) {
      await runs[index];
      const next = jobs[index + 1];
      if (!next || (next.stage === job.stage && next.comparison === job.comparison)) continue;
      const isEarly = next.stage === "verdict";
      const isVerdict = job.stage === "verdict" && !isEarly;
      const show = isEarly ? onEarly : onPartial;
      const isDue = isVerdict || (parts[index + 1] === null && performance.now() >= notBefore);
      if (!show || !isDue || !parts.includes(null)) continue;
      const start = performance.now();
      show(await assemble());
      // The first may also have to start a worker, which must not hold up the next for long.
      const longest = notBefore === 0 ? 3000 : Infinity;
      if (isMany) notBefore = start + Math.min(20 * (performance.now() - start), longest);
    }
    await Promise.all(runs);
    return await assemble();
  } catch (error) {
    failure.abort(error);
    throw error;
  } finally {
    request.signal?.removeEventListener("abort", forwardAbort);
  }
}
