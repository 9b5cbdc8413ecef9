import type { ImportOptions } from "./import.ts";
import type { Bracket, Direction, Options, ReportSettings, TestSettings } from "./options.ts";
import type { BalanceResult, SensitivityResult } from "./sensitivity.ts";

export type Decision = "reject" | "not-rejected" | "undecided" | "contradicted";

/** Why the solver returned. Unless it `finished`, more work may narrow the bracket or interval. */
export type Ending =
  "finished" | "work-budget" | "time-limit" | "cancelled" | "solver-error" | "bound-failed";

export interface Verdict {
  decision: Decision;
  /** Null when the data contradict the direction. For the design test, its exact part's p-value. */
  worst_p: Bracket | null;
  /** The p-value to report: min(1, upper + beta), or for the design test the larger of its parts'. */
  p_value: number | null;
  solver: "exhaustive" | "search" | "glpk" | "shell" | "design";
  /** Null for the asymptotic method. */
  draws: number | "exact" | null;
  ending: Ending;
}

export interface DirectionResult extends Verdict {
  /** How many always-reporters the data allow, and the fewest that the pretest keeps. */
  always_reporters: { fewest_possible: number; fewest_kept: number | null; most_possible: number };
  /** The table whose p-value is the lower end. Its statistic is null when infinite. The design test has none. */
  witness: { always_reporters: number; statistic: number | null; left_out_rows: number[] } | null;
}

export interface TestResult extends Verdict {
  /** Which test it was, in words. */
  name?: string;
  monte_carlo_error: number | null;
  /** With several outcomes. */
  holm_p_value: number | null;
  worst_direction: Direction | null;
  /** Null for a direction that was not asked for and was too large for the chosen solver. */
  directions: Record<Direction, DirectionResult | null>;
}

/** A field is null when an arm has too few reporters for it. */
export interface LeeResult {
  lower: number | null;
  upper: number | null;
  se_lower: number | null;
  se_upper: number | null;
  ci_lower: number | null;
  ci_upper: number | null;
  trimmed_arm: "treated" | "control" | null;
  trimmed_share: number | null;
  /** With the design test, whose large-sample part these are. */
  p_value?: number;
  degrees_of_freedom?: number;
}

/** The design that the design test used. */
export interface DesignResult {
  blocks: number;
  /** Single units, if no clusters were named. */
  clusters: number;
  /** Such as "19 blocks of 12 to 60 units"; empty without blocks or clusters. */
  groups: string;
  /** The groups that are each trimmed on their own. */
  within?: string[];
  /** How many the design allows; null beyond 1e308. */
  assignments: number | null;
  /** No outcomes could give the exact part a lower p-value. */
  smallest_p_value: number;
  /** The multiple of the baseline that the large-sample part took from each outcome. */
  baseline_slope: number | null;
  /** Rows that were left out, which `counts` does not include. */
  zero_weight_rows: number;
  one_arm_block_rows: number;
}

export interface AttritionResult {
  /** The reporting rate of the treated less the controls', weighted as the design asks. */
  difference: number;
  /** Its two-sided randomization p-value under the design. */
  p_value: number;
  /** With a baseline. A mean is null where no such unit has one. */
  baseline_means: Record<
    "treated" | "control",
    { reporters: number | null; dropouts: number | null }
  > | null;
  /** Against one direction of dropout in all blocks and covariates' values. Null if not tested. */
  opposite_p_value?: number | null;
  /** With covariates or a baseline. */
  balance?: BalanceResult | null;
}

/** `doubtful`: something undermines the result, or it is undecided or contradicted. */
export type Standing = "shown" | "not-shown" | "doubtful";

/** Welch's t test among those who reported; with the design test, a t test under the design. */
export interface NaiveResult {
  estimate: number | null;
  se: number | null;
  p_value: number | null;
  ci_lower: number | null;
  ci_upper: number | null;
}

export interface IntervalResult {
  /** Null for an infinite end, and when the interval is empty. */
  lower: number | null;
  upper: number | null;
  empty: boolean;
  /** The outermost nulls that were found not to be rejected. */
  inside_lower: number | null;
  inside_upper: number | null;
  ending: Ending;
}

/** Something to know before publishing. Later releases may add kinds and reword the text. */
export interface Advice {
  kind: string;
  text: string;
  /** The options to change. */
  remedy: { label: string; options: Options } | null;
  /** Whether it puts the finding in doubt. */
  undermines: boolean;
  /** Every change that answers it. The first is `remedy`. */
  remedies?: { label: string; options: Options }[];
  /** A clause for the headline if it undermines the finding, or a sentence for a paper. Or empty. */
  doubt?: string;
  fact?: string;
}

/** Each of the last three is null unless the run takes every arm, time or subgroup. */
export interface ComparisonLabels {
  /** The file's label for the outcome, or empty. */
  label?: string;
  arm?: string | null;
  time?: string | null;
  subgroup?: string | null;
}

export interface OutcomeResult extends ComparisonLabels {
  outcome: string;
  /** The finding in a sentence, led by any doubt about it. Its words may change. */
  headline: string;
  standing: Standing;
  counts: { treated: number; control: number; treated_reported: number; control_reported: number };
  test: TestResult;
  lee: LeeResult;
  naive: NaiveResult;
  attrition: AttritionResult;
  /** With the design test. */
  design?: DesignResult;
  /** When asked for. */
  interval?: IntervalResult;
  /** When asked for. Null until it is done, and for an arm of one unit or with no reporter. */
  sensitivity?: SensitivityResult | null;
  /** When one of two values is rare: what the interval was widened to hold. Null ends are infinite. */
  rare_events?: { lower: number | null; upper: number | null };
  /** Of the controls who reported. `in_percent`: the outcome is 0 or 1, and texts use percentages. */
  control?: { mean: number | null; sd: number | null; in_percent: boolean };
  /** With several arms, times or subgroups: this comparison's own counterpart of `data`. */
  sample?: Omit<Result["data"], "sha256" | "roster_sha256">;
  advice: Advice[];
  /** Who was assigned to each arm and left out of it, and why units dropped out, if that is known. */
  flow?: Record<
    "treated" | "control",
    { assigned: number; outside_subgroup: number; zero_weight: number; one_arm_block: number }
  > & { reasons: { reason: string; treated: number; control: number }[] };
}

/**
 * One `CellValue`, or an array of them if the run pooled arms. Programs for release 0.1.0 read it as
 * one value and those for 0.2.0 as either, and no stricter type allows both.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type SavedArm = any;

/** Passed back as options, these give the same result. */
export type Settings = ImportOptions &
  TestSettings &
  ReportSettings & { treated?: SavedArm; control?: SavedArm };

/** What `arate test --json` prints. The first outcome's fields also stand at the top. */
export interface Result extends OutcomeResult {
  schema: 1;
  version: string;
  settings: Settings;
  data: {
    sha256: string;
    treated_label: string;
    control_label: string;
    rows_left_out: number;
    /** What was done to the rows and values that a reader must know. */
    steps: string[];
    /** For each of those, the units before and after it, and what it found or changed. */
    step_counts: { kind: string; before: number; after: number; count: number }[];
    roster_sha256?: string;
    notes: string[];
    warnings: string[];
    /** Columns that look like blocks or clusters, and were not named as such. */
    doubted_columns?: string[];
  };
  outcomes: OutcomeResult[];
  /** Comparisons that could not be made. `after` counts the entries of `outcomes` before each. */
  not_made?: (ComparisonLabels & {
    outcome: string;
    reason: string;
    after: number;
    /** Whether the time limit or a cancel was the cause, and not the data. */
    stopped?: boolean;
  })[];
}

export interface SavedResult {
  settings: Settings;
  /** The release that wrote it. */
  version: string;
  sha256: string;
  /** Whether the data have that hash; null when none were given. */
  matches: boolean | null;
}
