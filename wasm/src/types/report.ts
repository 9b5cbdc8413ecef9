import type { Direction, Options, TestSettings } from "./options.ts";
import type { Result, Standing } from "./result.ts";
import type { ReportView } from "./view.ts";

/** Cells ready to show. The first column labels the rows. */
export interface TextTable {
  caption: string;
  columns: string[];
  rows: string[][];
  /** Sentences that go with it. */
  notes?: string[];
}

/** What a reader sees first. */
export interface Finding {
  /** One plain sentence that names the outcome, the arms and the sign; after any doubt. */
  headline: string;
  standing: Standing;
  /** What the sentence's numbers are and what they assume. */
  scope: string;
}

/** A result in words. A sentence that does not apply is empty. */
export interface Wording {
  headline: string;
  /** Such as "The hypothesis of no effect is rejected at the 5% level." */
  decision: string;
  /** Such as "p = 0.0312". */
  p_value: string;
  /** What the verdict means and does not mean. */
  meaning: string;
  /** How the p-value comes from the bracket and beta, with its Monte Carlo error. */
  p_value_note: string;
  method: string;
  guarantee: string;
  interval: string;
  interval_note: string;
}

export interface IntervalRow {
  method: "naive" | "lee" | "test";
  /** A point for the naive difference, and the bounds for Lee's. */
  estimate: { lower: number; upper: number } | null;
  /** An end is null when infinite. */
  interval: { lower: number | null; upper: number | null } | null;
  estimate_text: string;
  interval_text: string;
}

/** The reporters with one value, or in one bin, split by whether the witness keeps them. */
export interface OutcomeGroup {
  value: number;
  kept: number;
  left_out: number;
}

/** The worst-case p-value among tables with `fewest` to `most` always-reporters. */
export interface SizeRow {
  fewest: number;
  most: number;
  /** The best found, and the proved upper limit, which is 1 where none was needed. */
  found: number;
  proved: number;
  found_text: string;
  proved_text: string;
}

/** With a `bin_width` of 0 the values are exact; otherwise they are the middles of bins. */
export interface OutcomesByArm {
  bin_width: number;
  treated: OutcomeGroup[];
  control: OutcomeGroup[];
}

/** The design test's exact part, for the side and direction that gave its p-value. */
export interface MarginPlot {
  side: "greater" | "less";
  direction: Direction;
  /** The share of assignments by their bound, in bins from `start`; the last is for no bound. */
  start: number;
  bin_width: number;
  shares: number[];
  observed: number;
}

export interface DirectionPlots {
  /** The bracket, such as "0.0312 to 0.0321". */
  worst_p_text: string;
  outcomes: OutcomesByArm;
  /** The statistic under the null at the witness. Bins start at 0; `observed` is null if infinite. */
  distribution: {
    bin_width: number;
    shares: number[];
    share_beyond: number;
    observed: number | null;
  };
  sizes: SizeRow[];
}

export interface OutcomeReport {
  /** The bracket on the worst-case p-value, and whether it is short of the usual precision. */
  worst_p?: { text: string; wide: boolean } | null;
  finding: Finding;
  wording: Wording;
  attrition: TextTable;
  /** With a baseline: its mean among each arm's reporters and dropouts. */
  baselines: TextTable | null;
  comparison: TextTable;
  /** A direction has no plots when it is contradicted, was not computed, or in the design test. */
  plots: {
    arms: { treated: string; control: string };
    outcomes: OutcomesByArm;
    /** The interval as the headline rounds it. */
    interval_text: string;
    intervals: IntervalRow[];
    margins: MarginPlot | null;
  } & Record<Direction, DirectionPlots | null>;
}

export type ExportName =
  "paragraph" | "csv" | "markdown" | "latex" | "json" | "witness" | "command";

export interface Download {
  /** Its value of `--format`. Later releases may add names. */
  name: string;
  label: string;
  /** A name for the file, and its media type. */
  file: string;
  type: string;
  text: string;
}

/** Its plots hold outcome values, so save `exports.json` and not the report. */
export interface Report {
  result: Result;
  /** In the order of `result.outcomes`. */
  outcomes: OutcomeReport[];
  /** For all the outcomes together. */
  finding: Finding;
  /** One row for each outcome: the decision, the p-values and the interval. */
  overview: TextTable;
  /** The same with every figure. Its notes say all that the result rests on. */
  summary: TextTable;
  assumptions: string[];
  exports: Record<ExportName, string>;
  /** The exports that make files, and that have something to say of this result. */
  downloads?: Download[];
  /** The whole report, for a page. */
  view?: ReportView;
}

export interface About {
  version: string;
  /** Every option, with its flag; `choices` is empty for one that is not a choice of names. */
  options: { name: keyof Options; flag: string; group: string; help: string; choices: string[] }[];
  defaults: TestSettings;
  assumptions: Record<TestSettings["direction"], string[]>;
  glpk: { most_units: number; most_draws: number; default_draws: number };
}
