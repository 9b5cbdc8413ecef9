import type { PlanOptions } from "arate";
import { readNumber, type NumberSpec } from "../classroom/number-fields.tsx";

/** The plan's numbers, by the core's names but for the two reporting rates. */
export const NUMBERS = {
  effect: { label: "Effect to show", unit: "SD" },
  control_rate: { label: "Controls' rate of yes", unit: "%" },
  treated_rate: { label: "Rate if treated", unit: "%" },
  units: { label: "Units in all" },
  clusters: { label: "Clusters in all" },
  power: { label: "Power", unit: "%" },
  reporting_treated: { label: "Treated who report", unit: "%" },
  reporting_control: { label: "Controls who report", unit: "%" },
  cluster_size: { label: "Units in a cluster" },
  cluster_correlation: { label: "Their correlation", hint: "ICC, often 0.05 to 0.2." },
  treated_share: { label: "Share treated", unit: "%" },
  baseline_correlation: { label: "Baseline correlation", hint: "0 for no baseline." },
  alpha: { label: "Level (alpha)", unit: "%" },
  size_variation: { label: "Cluster sizes vary by", unit: "%", hint: "Each side of the mean." },
  one_arm_shift: {
    label: "One-arm reporters' lean",
    unit: "SD",
    hint: "Against the effect.",
  },
} satisfies Record<string, NumberSpec>;

export type NumberName = keyof typeof NUMBERS;

/** The fields as typed. Those that are out of sight keep their text. */
export type PlanForm = Record<NumberName, string> & {
  question: "size" | "effect" | "power";
  outcome: "score" | "event";
  assigned: "units" | "clusters";
  method: "design" | "randomization" | "asymptotic";
  direction: "either" | "raises" | "lowers";
  alternative: "two-sided" | "greater" | "less";
};

export const FIRST_FORM: PlanForm = {
  question: "size",
  outcome: "score",
  assigned: "units",
  effect: "0.3",
  control_rate: "30",
  treated_rate: "45",
  units: "600",
  clusters: "60",
  power: "80",
  reporting_treated: "90",
  reporting_control: "87",
  cluster_size: "20",
  cluster_correlation: "0.1",
  treated_share: "50",
  baseline_correlation: "0",
  alpha: "5",
  size_variation: "0",
  one_arm_shift: "0",
  method: "design",
  direction: "either",
  alternative: "two-sided",
};

/** The numbers that the form's choices call for: those in sight, and those folded away. */
export function numbersIn(form: PlanForm): Record<"main" | "more", NumberName[]> {
  const { question, outcome, assigned } = form;
  const when = (wanted: boolean, ...names: NumberName[]): NumberName[] => (wanted ? names : []);
  return {
    main: [
      ...when(outcome === "event", "control_rate"),
      ...when(question !== "effect", outcome === "event" ? "treated_rate" : "effect"),
      ...when(question !== "size", assigned),
      ...when(question !== "power", "power"),
      ...when(outcome === "event", "treated_share"),
      "reporting_treated",
      "reporting_control",
      ...when(assigned === "clusters", "cluster_size", "cluster_correlation"),
      ...when(outcome === "score", "treated_share"),
      "baseline_correlation",
    ],
    more: ["alpha", "one_arm_shift", ...when(assigned === "clusters", "size_variation")],
  };
}

/** The options of `arate plan`. Throws for a field that holds no number. */
export function optionsOf(form: PlanForm): PlanOptions {
  const { main, more } = numbersIn(form);
  const { reporting_treated, reporting_control, ...numbers } = Object.fromEntries(
    [...main, ...more].map((name) => [name, readNumber(name, NUMBERS[name], form[name])]),
  ) as Record<NumberName, number>;
  const { method, direction, alternative } = form;
  const reporting = [reporting_treated, reporting_control];
  return { ...numbers, reporting, method, direction, alternative };
}
