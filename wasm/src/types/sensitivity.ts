import type { Ending, LeeResult, NaiveResult } from "./result.ts";

/** All of it is arate's own, has not been peer reviewed, and has a large-sample guarantee only. */
export interface SensitivityResult {
  /**
   * The share of defiers up to which the null stays rejected, and as many of the `reporters` in the
   * `arm` with fewer. Null without a rejection, and with `within`.
   */
  breakdown: { share: number; units: number; reporters: number; arm: "treated" | "control" } | null;
  /** The least shift, in standard deviations, at which the interval for everyone holds the null. */
  tipping_point: number | null;
  /** For always-reporters. Empty with `within`. */
  defiers: (LeeResult & { share: number })[];
  /** For everyone, whatever the dropouts' outcomes within `range`. */
  extremes: LeeResult & { range: number[]; range_is_observed: boolean };
  /** For everyone, if dropouts differ from reporters by at most `sd` standard deviations. */
  shifts: (LeeResult & { sd: number })[];
  /** By inverse probability weights. Null without covariates, or if they predict reporting exactly. */
  weighted: NaiveResult | null;
  /** Whether `weighted` is null because a covariate tells exactly who reported. */
  weights_separate?: boolean;
  ending: Ending;
}

/** A mean is null where no such unit has a value. */
export interface ArmMeans {
  reporters: number | null;
  dropouts: number | null;
}

export interface BalanceRow {
  name: string;
  /** The file's label for the column, or empty. */
  label: string;
  /** For text, the value whose share the means are. */
  level: string | null;
  is_baseline: boolean;
  p_value: number;
  treated: ArmMeans;
  control: ArmMeans;
}

/** Whether the arms' reporters were alike before treatment. */
export interface BalanceResult {
  /** For the largest of the gaps. */
  p_value: number;
  rows: BalanceRow[];
}
