import type { LabForm } from "./fields.ts";

export interface Preset {
  label: string;
  /** What to look for. */
  note: string;
  form: LabForm;
}

export const PAPER: LabForm = {
  n: "100",
  treated: "50",
  effect: "1",
  always: "90",
  if: "5",
  if_shift: "0",
  if_control: "0",
  if_control_shift: "0",
  defiers: "0",
  groups: "1",
  opposite: false,
  within: false,
  cluster_size: "1",
  cluster_correlation: "0",
  size_variation: "0",
  baseline_correlation: "0",
  blocks: "1",
  block_correlation: "0",
  spread: "1",
  reps: "1000",
  direction: "raises",
  method: "randomization",
};

const NO_EFFECT: LabForm = { ...PAPER, n: "400", effect: "0", direction: "either" };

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
    form: { ...PAPER, always: "70", if: "20", effect: "0", if_shift: "2" },
  },
  {
    label: "A few extreme if-reporters",
    note: "There is no effect, but 3% report only if treated, and score far above the rest. Lee's interval trims too few of them too often, and rejects well over 5% of the time. This test does not.",
    form: { ...NO_EFFECT, always: "85", if: "3", if_shift: "20" },
  },
  {
    label: "Clusters ignored",
    note: "There is no effect, and 20 schools are assigned whole. Told of the schools, the test keeps to 5%. Told nothing, the very same test rejects far more often.",
    form: { ...NO_EFFECT, if: "0", cluster_size: "20", cluster_correlation: "0.2" },
  },
  {
    label: "Defiers",
    note: "There is no effect, but treatment keeps some high scorers in and drives as many low scorers out. The reporting rates match, and every test is fooled. Keep the run, set “Defiers allowed for” to 6%, and simulate again.",
    form: {
      ...NO_EFFECT,
      method: "design",
      always: "85",
      if_shift: "3",
      if_control: "5",
      if_control_shift: "-3",
    },
  },
  {
    label: "Opposite directions",
    note: "There is no effect. Treatment keeps high scorers in at one site and drives low scorers out at the other, and every test is fooled. Keep the run, tick “The test trims within each group”, and simulate again.",
    form: {
      ...NO_EFFECT,
      method: "design",
      always: "75",
      if: "10",
      if_shift: "1.5",
      if_control: "10",
      if_control_shift: "-1.5",
      groups: "2",
      opposite: true,
    },
  },
];
