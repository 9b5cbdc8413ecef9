import type { ImportOptions } from "./import.ts";

/** A file's text or its bytes: delimited text, Excel, Stata or SPSS. */
export type Data = string | Uint8Array | ArrayBuffer;

/** What treatment may do to reporting. `raises`: it never makes a unit stop reporting. */
export type Direction = "raises" | "lowers";

/** `lower` is found, and `upper` is proved. */
export interface Bracket {
  lower: number;
  upper: number;
}

/** The test's options, named as the command line's flags. */
export interface TestSettings {
  /** The first two are the paper's tests. Naming a design, or one side, selects `design`. */
  method: "randomization" | "asymptotic" | "design";
  solver: "auto" | "exhaustive" | "search" | "glpk";
  draws: "auto" | "exact" | number;
  statistic: "t0" | "t1" | "t2";
  direction: Direction | "either";
  /** The effects that count as evidence against the null. */
  alternative?: "two-sided" | "greater" | "less";
  alpha: number;
  /** The level of the test of a direction. */
  beta: number;
  /** The effect under the null hypothesis. */
  null: number;
  seed: number;
  stop_at: "precision" | "decision";
  /** Multiplies the work after which a solver returns the bracket that it has. */
  effort: number;
  /** Seconds. With a limit, the result depends on the machine's speed. */
  time_limit: number | null;
  /** Whether to find the confidence interval. */
  interval: boolean;
  /** The share of reporters, in the arm with fewer, whom treatment may move the other way. */
  defiers?: number | null;
}

/** What to report beside the verdict, and how to word it. */
export interface ReportSettings {
  /** Whether to say how far the finding holds under other assumptions about dropout. */
  sensitivity?: boolean;
  /** The possible outcomes, as [0, 100] or "0,100"; or a list of such texts, one for each outcome. */
  range?: [number, number] | string | string[];
  /** The table for the CSV, Markdown, LaTeX and HTML exports. */
  table?: "effects" | "attrition" | "balance" | "sensitivity" | "all";
  /** Decimals for effects. */
  digits?: number;
  /** What to call columns, each as "COLUMN=TEXT". */
  label?: string | string[];
  /** Dropping out means dying, so the result is worded for survivors. */
  survivors?: boolean;
}

export type Options = ImportOptions & Partial<TestSettings> & ReportSettings;

export interface Progress {
  stage: "test" | "interval";
  /** A rough share of the stage that is done, from 0 to 1. */
  fraction: number;
  /** For each outcome, the bracket on the worst-case p-value that is proved so far. */
  brackets: Bracket[];
  /**
   * Stands for `intervals`, which programs for release 0.1.0 leave out and those for 0.2.0 read
   * without a check. Neither an optional field nor a required one would allow both.
   */
  [intervals: `intervals${string}`]: Bracket[];
}

/** What `onProgress` is given. */
export type RunProgress = Pick<Progress, "stage" | "fraction" | "brackets"> & {
  /**
   * For each outcome whose interval is asked for, the effects outside which all are proved to be
   * rejected so far. An end is infinite until it is first proved, and always for the design test.
   */
  intervals: Bracket[];
  /** The work under way, such as "Searching for the worst case". Its words may change. */
  activity?: string;
  /** What that work has proved so far, in sentences; may be empty. */
  proved?: string;
};

export interface RunControls {
  /** Aborting stops the work at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?(progress: RunProgress): void;
}
