import type { ImportOptions } from "./import.ts";
import type { Bracket, Direction, TestSettings } from "./options.ts";

export type Decision = "reject" | "not-rejected" | "undecided" | "contradicted";

/** Why the solver returned. Unless it `finished`, more work may narrow the bracket or interval. */
export type Ending = "finished" | "work-budget" | "time-limit" | "cancelled" | "solver-error";

export interface Verdict {
  decision: Decision;
  /** Null when the data contradict the direction. */
  worst_p: Bracket | null;
  /** The p-value to report: min(1, upper + beta). */
  p_value: number | null;
  solver: "exhaustive" | "search" | "glpk" | "shell" | "design";
  /** Null for the asymptotic method. */
  draws: number | "exact" | null;
  ending: Ending;
}

export interface DirectionResult extends Verdict {
  /** How many always-reporters the data allow, and the fewest that the pretest keeps. */
  always_reporters: { fewest_possible: number; fewest_kept: number | null; most_possible: number };
  /** The table whose p-value is the lower end. Its statistic is null when infinite. */
  witness: { always_reporters: number; statistic: number | null; left_out_rows: number[] } | null;
}

export interface TestResult extends Verdict {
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
}

/** Welch's t test among those who reported. */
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
  remedy: { label: string; options: Partial<TestSettings> } | null;
}

export interface OutcomeResult {
  outcome: string;
  counts: { treated: number; control: number; treated_reported: number; control_reported: number };
  test: TestResult;
  lee: LeeResult;
  naive: NaiveResult;
  /** When asked for. */
  interval?: IntervalResult;
  advice: Advice[];
}

/** Passed back as options, these give the same result. */
export type Settings = ImportOptions & TestSettings;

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
    notes: string[];
    warnings: string[];
  };
  outcomes: OutcomeResult[];
}

export interface SavedResult {
  settings: Settings;
  /** The release that wrote it. */
  version: string;
  sha256: string;
  /** Whether the data have that hash; null when none were given. */
  matches: boolean | null;
}
