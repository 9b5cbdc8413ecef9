import type { TestSettings } from "./options.ts";

/** Every flag of `arate plan`, as it was understood. */
export interface PlanSettings extends Pick<
  TestSettings,
  "method" | "direction" | "alpha" | "seed"
> {
  /** In standard deviations of the outcome. */
  effect: number | null;
  /** For an outcome of 0 or 1, each arm's share of 1s. */
  control_rate: number | null;
  treated_rate: number | null;
  units: number | null;
  clusters: number | null;
  power: number;
  /** The shares of the treated and of the controls who report. */
  reporting: number[];
  one_arm_shift: number;
  treated_share: number;
  cluster_size: number;
  size_variation: number;
  cluster_correlation: number;
  baseline_correlation: number;
  alternative: NonNullable<TestSettings["alternative"]>;
  /** Trials to simulate at each size, with no budget; 0 for the formula alone. */
  reps: number | null;
}

export interface PlanOptions extends Partial<Omit<PlanSettings, "reporting">> {
  /** The treated's share and the controls', or one share for both. */
  reporting?: number | readonly number[];
}

export interface PlanProgress {
  /** The plan so far. The first is the formula's answer. */
  plan: TrialPlan;
  /** How much of the simulation at its size is done, from 0 to 1. */
  fraction: number;
}

export interface PlanControls {
  /** Aborting stops the work at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Not called when there is nothing to simulate. */
  onProgress?(progress: PlanProgress): void;
}

/** A size, an effect and their power. `clusters` is there only with a cluster size. */
export interface PlanPoint {
  units: number;
  clusters?: number;
  effect: number;
  power: number;
}

/** The same, but what was sought is null, and so is the power, when nothing is enough. */
export type PlanAnswer = { [Field in keyof PlanPoint]: PlanPoint[Field] | null };

/** The answer under other assumptions. */
export interface PlanVariant extends PlanAnswer, Pick<PlanSettings, "reporting" | "one_arm_shift"> {
  least_effect: number | null;
}

/** What `arate plan --json` prints. */
export interface TrialPlan extends PlanAnswer {
  schema: 1;
  version: string;
  question: "size" | "effect" | "power";
  treated: number | null;
  /** Whether `power` was simulated, and whether the budget kept it from being. */
  confirmed: boolean;
  over_budget: boolean;
  /** The effect below which no size is enough. */
  least_effect: number | null;
  formula: PlanAnswer;
  usual: PlanAnswer & { real_power: number | null };
  less_favourable: PlanVariant | null;
  simulations: (PlanPoint & Record<"standard_error" | "reps" | "rejections" | "draws", number>)[];
  gaps: PlanVariant[];
  curve: (PlanPoint & { usual_power: number })[];
  text: Record<
    "headline" | "answer" | "confirmation" | "usual_headline" | "usual" | "gap_cost",
    string
  > & { gaps: { caption: string; columns: string[]; rows: string[][] }; assumptions: string[] };
  settings: PlanSettings;
}
