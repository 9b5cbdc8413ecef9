import type { TestSettings } from "./options.ts";
import type { Decision } from "./result.ts";

export interface LessonUnit {
  stratum: "always" | "if" | "never";
  treated: boolean;
  /** The same in either arm. */
  outcome: number;
  reports: boolean;
}

/** The flags of `arate simulate`. */
export interface Design {
  n: number;
  treated: number;
  always: number;
  if: number;
  effect: number;
  if_shift: number;
  spread: number;
}

export interface Rate {
  rejections: number;
  rejection_rate: number;
  standard_error: number;
}

/** This test's rate, and the other two tests'. */
export interface Tally extends Rate {
  reps: number;
  undecided: number;
  contradicted: number;
  naive: Rate;
  lee: Rate;
}

/** Each kind of request, with its fields and its reply. */
export interface Classroom {
  trial: [object, { units: LessonUnit[]; naive_difference: number; naive_p_text: string }];
  shuffles: [
    { count: number },
    {
      count: number;
      /** The last shuffle. */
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
  batch: [
    { design: Design; options: Partial<TestSettings>; first_rep: number; reps: number },
    Tally,
  ];
  total: [{ tallies: Tally[] }, Tally];
}
