import type { Design } from "../../../../wasm/src/types/classroom.ts";

/** The lab's fields, as typed. */
export type LabForm = Record<keyof Design | "reps", string> & {
  direction: "raises" | "either";
  method: "randomization" | "design";
};

export interface Preset {
  label: string;
  /** What to look for. */
  note: string;
  form: LabForm;
}

export const PAPER: LabForm = {
  n: "100",
  treated: "50",
  always: "0.9",
  if: "0.05",
  effect: "1",
  if_shift: "0",
  spread: "1",
  blocks: "1",
  block_correlation: "0",
  cluster_size: "1",
  size_variation: "0",
  cluster_correlation: "0",
  baseline_correlation: "0",
  reps: "1000",
  direction: "raises",
  method: "randomization",
};

const SCHOOLS: LabForm = {
  ...PAPER,
  n: "400",
  treated: "200",
  cluster_size: "20",
  cluster_correlation: "0.2",
  direction: "either",
};

export const PRESETS: Preset[] = [
  {
    label: "The paper's Table 2: effect 1",
    note: "Chang and Yu report that their test rejects in 92.18% of such trials.",
    form: PAPER,
  },
  {
    label: "The paper's Table 2: no effect",
    note: "Chang and Yu report that their test rejects in 0.2% of such trials.",
    form: { ...PAPER, effect: "0" },
  },
  {
    label: "Selective attrition",
    note: "There is no effect, but treatment keeps high scorers in. A valid test rejects at most 5% of the time.",
    form: { ...PAPER, always: "0.7", if: "0.2", effect: "0", if_shift: "2" },
  },
  {
    label: "A few extreme if-reporters",
    note: "There is no effect, but 3% report only if treated, and score far above the rest. Lee's interval trims too few of them too often, and rejects well over 5% of the time. This test does not.",
    form: {
      ...PAPER,
      n: "400",
      treated: "200",
      always: "0.85",
      if: "0.03",
      if_shift: "20",
      effect: "0",
      direction: "either",
    },
  },
  {
    label: "Clusters ignored",
    note: "There is no effect, and 20 schools are assigned whole. Told of the schools, the test keeps to 5%. Told nothing, the very same test rejects far more often.",
    form: { ...SCHOOLS, if: "0", effect: "0" },
  },
  {
    label: "Plan a trial",
    note: "Put in your size, expected dropout and effect. The rejection rate is your power; 80% is a common aim.",
    form: {
      ...PAPER,
      n: "300",
      treated: "150",
      always: "0.85",
      effect: "0.7",
      direction: "either",
    },
  },
  {
    label: "Plan a cluster trial",
    note: "Put in your clusters, how alike their members are, and how well a baseline predicts the outcome. The rate for this test is your power.",
    form: {
      ...SCHOOLS,
      n: "800",
      treated: "400",
      effect: "0.5",
      size_variation: "0.5",
      cluster_correlation: "0.1",
      baseline_correlation: "0.6",
    },
  },
];
