import type { Design } from "../../../../wasm/src/types/classroom.ts";

/** The lab's fields, as typed. */
export type LabForm = Record<keyof Design | "reps", string> & { direction: "raises" | "either" };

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
  reps: "1000",
  direction: "raises",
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
];
