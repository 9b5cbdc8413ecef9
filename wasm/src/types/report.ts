import type { Direction, TestSettings } from "./options.ts";
import type { Result } from "./result.ts";

/** Cells ready to show. The first column labels the rows. */
export interface TextTable {
  caption: string;
  columns: string[];
  rows: string[][];
}

/** A result in words. A sentence that does not apply is empty. */
export interface Wording {
  headline: string;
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

export interface DirectionPlots {
  /** The bracket, such as "0.0312 to 0.0321". */
  worst_p_text: string;
  /** With a `bin_width` of 0 the values are exact; otherwise they are the middles of bins. */
  outcomes: { bin_width: number; treated: OutcomeGroup[]; control: OutcomeGroup[] };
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
  wording: Wording;
  attrition: TextTable;
  comparison: TextTable;
  /** A direction has no plots when it is contradicted or was not computed. */
  plots: { intervals: IntervalRow[] } & Record<Direction, DirectionPlots | null>;
}

export type ExportName =
  "paragraph" | "csv" | "markdown" | "latex" | "json" | "witness" | "command";

/** Its plots hold outcome values, so save `exports.json` and not the report. */
export interface Report {
  result: Result;
  /** In the order of `result.outcomes`. */
  outcomes: OutcomeReport[];
  /** One row for each outcome. */
  summary: TextTable;
  assumptions: string[];
  exports: Record<ExportName, string>;
}

export interface About {
  version: string;
  defaults: TestSettings;
  assumptions: Record<TestSettings["direction"], string[]>;
  glpk: { most_units: number; most_draws: number; default_draws: number };
}
