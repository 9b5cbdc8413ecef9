import type { NumberSpec } from "../number-fields.tsx";

/** The lab's numbers, by the core's names for them. `treated` is a share here. */
export const NUMBERS = {
  n: { label: "Units" },
  treated: { label: "Share treated", unit: "%" },
  effect: { label: "True effect", unit: "SD" },
  always: { label: "Always-reporters", unit: "%" },
  if: { label: "If-reporters", unit: "%", hint: "Report only if treated." },
  if_shift: { label: "Their lead", unit: "SD", hint: "Over others' outcomes." },
  if_control: { label: "Defiers", unit: "%", hint: "Report only as controls." },
  if_control_shift: { label: "Defiers' lead", unit: "SD", hint: "Below 0, they lag." },
  defiers: { label: "Defiers allowed for", unit: "%", hint: "Of one arm's reporters." },
  groups: { label: "Groups", hint: "Known beforehand." },
  cluster_size: { label: "Cluster size", hint: "1 for no clusters." },
  cluster_correlation: { label: "Correlation in clusters", hint: "Often 0.05 to 0.2." },
  size_variation: { label: "Cluster sizes vary by", unit: "%", hint: "Each side of the mean." },
  baseline_correlation: { label: "Baseline correlation", hint: "0 for no baseline." },
  blocks: { label: "Blocks", hint: "Each has its own lottery." },
  block_correlation: { label: "Correlation in blocks", hint: "From 0 to 1." },
  spread: { label: "Spread if treated", unit: "SD", hint: "1 for a constant effect." },
  reps: { label: "Trials to simulate" },
} satisfies Record<string, NumberSpec>;

export type NumberName = keyof typeof NUMBERS;

export const SWITCHES = {
  opposite: "Defiers and if-reporters are in different groups",
  within: "The test trims within each group",
};

export const CHOICES = {
  direction: {
    label: "The test assumes",
    options: [
      { value: "raises", label: "Treatment never causes dropout" },
      { value: "either", label: "One direction, unknown" },
    ],
  },
  method: {
    label: "Test to simulate",
    options: [
      { value: "randomization", label: "Chang and Yu's test" },
      { value: "design", label: "The design test" },
    ],
  },
} as const;

/** The lab's fields, as typed. */
export type LabForm = Record<NumberName, string> &
  Record<keyof typeof SWITCHES, boolean> & {
    direction: "raises" | "either";
    method: "randomization" | "design";
  };

/** Each setting as a reader would be told it, by its label. */
function described(form: LabForm): [label: string, value: string][] {
  return Object.entries(form).map(([name, value]) => {
    if (typeof value === "boolean") {
      return [SWITCHES[name as keyof typeof SWITCHES], value ? "yes" : "no"];
    }
    if (name === "direction" || name === "method") {
      const { label, options } = CHOICES[name];
      return [label, options.find((option) => option.value === value)?.label ?? value];
    }
    const { label, unit }: NumberSpec = NUMBERS[name as NumberName];
    return [label, unit === "%" && !value.includes("%") ? `${value}%` : value];
  });
}

/** The settings that differ, each with its label and its two values. */
export function differences(one: LabForm, other: LabForm): [string, string, string][] {
  const others = new Map(described({ ...other, reps: one.reps }));
  return described(one)
    .map(([label, value]): [string, string, string] => [label, value, others.get(label) ?? ""])
    .filter(([, first, second]) => first !== second);
}
