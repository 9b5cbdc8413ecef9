import type { Options, TestSettings } from "./options.ts";
import type { Decision } from "./result.ts";

export interface LessonUnit {
  stratum: "always" | "if" | "never";
  treated: boolean;
  /** The same in either arm. */
  outcome: number;
  reports: boolean;
}

/** The flags of `arate simulate`. */
export interface Scenario {
  n: number;
  treated: number;
  always: number;
  if: number;
  effect: number;
  if_shift: number;
  spread: number;
  blocks?: number;
  block_correlation?: number;
  cluster_size?: number;
  size_variation?: number;
  cluster_correlation?: number;
  baseline_correlation?: number;
  if_control?: number;
  if_control_shift?: number;
  groups?: number;
  group_correlation?: number;
  opposite?: boolean;
  within?: boolean;
  event_rate?: number;
}

export interface Rate {
  rejections: number;
  rejection_rate: number;
  standard_error: number;
}

/** This test's rate, and the others'. */
export interface Tally extends Rate {
  reps: number;
  undecided: number;
  contradicted: number;
  naive: Rate;
  lee: Rate;
  /** With blocks, clusters or a baseline: the design test when it is told of none. */
  ignoring_design: Rate | null;
}

/** The steps from the arms' means to the statistic. */
export type Working = Record<
  | "treated_mean"
  | "control_mean"
  | "gap"
  | "noise"
  | "squared_ratio"
  | "lopsidedness"
  | "statistic",
  number
>;

/** One of Lee's bounds in the lesson's trial. */
export interface LessonBound {
  left_out: number[];
  treated_mean: number;
  control_mean: number;
  gap: number;
}

/** Some trials to simulate. */
export interface Batch {
  scenario: Scenario;
  options: Partial<TestSettings>;
  first_rep: number;
  reps: number;
}

/** Each kind of request, with its fields and its reply. */
export interface Classroom {
  /** Fails, naming the option, if a test would refuse these whatever the data. */
  check: [{ options: Options }, TestChoice];
  trial: [object, { units: LessonUnit[]; naive_difference: number; naive_p_text: string }];
  shuffles: [
    { count: number },
    {
      count: number;
      real_working: Working;
      /** The last shuffle. */
      working: Working | null;
      treated: boolean[];
      statistic: number;
      observed: number;
      bin_width: number;
      /** The last entry counts those beyond the bins. */
      counts: number[];
      reaching: number;
      p_text: string;
      exact_p_text: string;
    },
  ];
  table: [
    { left_out: number[] },
    {
      statistic: number;
      p_value: number;
      p_text: string;
      is_worst: boolean;
      worst_p_value: number;
      worst_p_text: string;
      worst_left_out: number[];
    },
  ];
  pretest: [
    { options: Partial<TestSettings> },
    {
      sizes: { kept: number; chance_text: string; worst_p_text: string; removed: boolean }[];
      worst_p_text: string;
      p_text: string;
      decision: Decision;
    },
  ];
  bounds: [{ defiers: number }, Record<"lower" | "upper", LessonBound>];
  /** Turns a treated share into whole units or clusters, and says how they are split. */
  split: [
    { scenario: Record<string, unknown>; treated_share: unknown },
    { scenario: Scenario; text: string },
  ];
  batch: [Batch, Tally];
  total: [{ tallies: Tally[] }, Tally];
}

/** The test that some options select, whatever the data. */
export interface TestChoice {
  test: "paper" | "design";
  name: string;
  /** Whether the design or the alternative leaves no other. */
  forced: boolean;
  /** The options that it makes no use of. */
  unused: (keyof TestSettings)[];
}
