import { ArateError } from "./errors.ts";
import { call, poolSize } from "./pool.ts";
import type { RosterOptions } from "./types/import.ts";
import type { Bracket, Data, Progress, RunControls } from "./types/options.ts";

interface Job {
  outcome: number;
  stage: Progress["stage"];
  /** Whether the verdict rests on it. */
  decides: boolean;
}

type JobState = Job & { fraction: number; bracket: Bracket; interval: Bracket };

export function toBytes(data: Data): Uint8Array {
  if (typeof data === "string") return new TextEncoder().encode(data);
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  if (ArrayBuffer.isView(data))
    return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  throw new ArateError(
    "input",
    "The data must be a file's text or its bytes, not a path or a table.",
  );
}

/** JSON would turn NaN into null, which means "use the default". */
export function toJson(options: object): string {
  return JSON.stringify(options, (key, value: unknown) => {
    if (typeof value !== "number" || Number.isFinite(value)) return value;
    throw new ArateError("input", `The option ${key} must be a finite number, but it is ${value}.`);
  });
}

/** The arguments with which the core reads the files: the data, the roster and the options. */
export function readingArguments(
  data: Data,
  options: RosterOptions,
): [Uint8Array, Uint8Array | null, string] {
  const { roster, rosterName, ...rest } = options;
  // Saved settings hold the roster's name, which unlike a roster is one line.
  if (
    roster === undefined ||
    roster === null ||
    (typeof roster === "string" && !/[\r\n]/.test(roster))
  ) {
    return [toBytes(data), null, toJson({ ...rest, roster })];
  }
  return [toBytes(data), toBytes(roster), toJson({ ...rest, roster: rosterName })];
}

function progressOf(jobs: JobState[]): Progress {
  const tests = jobs.filter(({ stage }) => stage === "test");
  const testing = tests.length === jobs.length || tests.some(({ fraction }) => fraction < 1);
  const current = testing ? tests : jobs.filter(({ stage }) => stage === "interval");
  const brackets: Bracket[] = [];
  for (const { outcome, bracket } of tests.filter(({ decides }) => decides)) {
    const { lower, upper } = brackets[outcome] ?? bracket;
    brackets[outcome] = {
      lower: Math.max(lower, bracket.lower),
      upper: Math.max(upper, bracket.upper),
    };
  }
  // Each job proves one end, and leaves the other infinite.
  const intervals: Bracket[] = [];
  for (const { outcome, interval } of jobs.filter(({ stage }) => stage === "interval")) {
    const { lower, upper } = intervals[outcome] ?? interval;
    intervals[outcome] = {
      lower: Math.max(lower, interval.lower),
      upper: Math.min(upper, interval.upper),
    };
  }
  return {
    stage: testing ? "test" : "interval",
    fraction: current.reduce((sum, { fraction }) => sum + fraction, 0) / current.length,
    brackets,
    intervals,
  };
}

export interface StudyRequest<Output> extends RunControls {
  options: RosterOptions;
  /** Null for the result alone; a name asks for the whole report. */
  fileName: string | null;
  /** Given the output so far, once the verdicts are known and as the rest arrives. */
  onPartial?(output: Output): void;
}

/** Reads the data once, spreads the jobs over the pool, and has the core assemble their parts. */
export async function runStudy<Output>(data: Data, request: StudyRequest<Output>): Promise<Output> {
  const { fileName, onPartial, onProgress } = request;
  // One job's failure stops the others.
  const failure = new AbortController();
  const signal = failure.signal;
  const forwardAbort = (): void => failure.abort(request.signal?.reason);
  request.signal?.throwIfAborted();
  request.signal?.addEventListener("abort", forwardAbort);
  try {
    const opened = await call<Job[]>("open", readingArguments(data, request.options), { signal });
    const study = opened.pieces;
    const jobs: JobState[] = opened.value.map((job) => ({
      ...job,
      fraction: 0,
      bracket: { lower: 0, upper: 1 },
      interval: { lower: -Infinity, upper: Infinity },
    }));
    const workers = await poolSize();
    const parts: Uint8Array[] = [];
    // A signal for each job, since Node warns of many listeners on one.
    const signals = jobs.map(() => new AbortController());
    signal.addEventListener("abort", () => signals.forEach((one) => one.abort(signal.reason)));
    signal.throwIfAborted();

    const runs = jobs.map(async (job, index) => {
      const update = (fraction: number, lower: number, upper: number): void => {
        Object.assign(job, { fraction, bracket: { lower, upper } });
        onProgress?.(progressOf(jobs));
      };
      const { value, pieces } = await call<Bracket>(
        "run",
        [
          study.filter((_, at) => at === 0 || at === job.outcome + 1),
          index,
          workers,
          fileName !== null,
        ],
        {
          signal: signals[index]?.signal,
          onProgress: (fraction, lower, upper, intervalLower, intervalUpper) => {
            job.interval = { lower: intervalLower, upper: intervalUpper };
            update(Math.min(fraction, 0.99), lower, upper);
          },
        },
      );
      parts.push(...pieces);
      update(1, value.lower, value.upper);
    });
    for (const run of runs) run.catch((error: unknown) => failure.abort(error));

    const assemble = async (): Promise<Output> =>
      (await call<Output>("assemble", [study, [...parts], fileName], { signal, urgent: true }))
        .value;
    // The tests that decide come first, then the other direction's, then each outcome's two ends.
    const deciding = jobs.filter(({ decides }) => decides).length;
    const tests = jobs.filter(({ stage }) => stage === "test").length;
    for (
      let done = deciding;
      onPartial && done < jobs.length;
      done = done < tests ? tests : done + 2
    ) {
      await Promise.all(runs.slice(0, done));
      if (parts.length < jobs.length) onPartial(await assemble());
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
