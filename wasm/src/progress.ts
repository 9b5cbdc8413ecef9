import type { Bracket, RunProgress } from "./types/options.ts";

/** As the core plans it. Jobs come in the order of their stages. */
export interface Job {
  comparison: number;
  stage: "verdict" | "aside" | "interval" | "sensitivity";
  /** The pieces of the study that it needs. */
  pieces: number[];
}

export interface JobState extends Job {
  fraction: number;
  bracket: Bracket;
  interval: Bracket;
  activity: string;
  proved: string;
}

export function notBegun(job: Job): JobState {
  const bracket = { lower: 0, upper: 1 };
  const interval = { lower: -Infinity, upper: Infinity };
  return { ...job, fraction: 0, bracket, interval, activity: "", proved: "" };
}

/** For each comparison, the largest of its jobs' lower ends, and `upper` of their upper ends. */
function merged(jobs: JobState[], field: "bracket" | "interval", upper: Math["max"]): Bracket[] {
  const all: Bracket[] = [];
  for (const { comparison, [field]: own } of jobs) {
    const other = all[comparison] ?? own;
    all[comparison] = {
      lower: Math.max(other.lower, own.lower),
      upper: upper(other.upper, own.upper),
    };
  }
  return all;
}

export function progressOf(jobs: JobState[]): RunProgress {
  const at = (...stages: Job["stage"][]): JobState[] =>
    jobs.filter(({ stage }) => stages.includes(stage));
  const tests = at("verdict", "aside");
  const testing = tests.length === jobs.length || tests.some(({ fraction }) => fraction < 1);
  const current = testing ? tests : at("interval", "sensitivity");
  const first = current.find(({ fraction }) => fraction < 1) ?? current[0];
  return {
    stage: testing ? "test" : "interval",
    fraction: current.reduce((sum, { fraction }) => sum + fraction, 0) / current.length,
    brackets: merged(at("verdict"), "bracket", Math.max),
    intervals: merged(at("interval"), "interval", Math.min),
    activity: first?.activity ?? "",
    proved: current
      .filter(({ comparison, proved }) => proved && comparison === first?.comparison)
      .map(({ proved }) => proved)
      .join(" "),
  };
}
