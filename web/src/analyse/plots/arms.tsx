import * as Plot from "@observablehq/plot";
import type { OutcomesByArm } from "arate";
import type { JSX } from "preact";
import { Table } from "../../ui/index.ts";
import { axisLabel } from "./axis-label.ts";

interface Group {
  arm: "Treated" | "Control";
  value: number;
  kept: number;
  left_out: number;
}

function groupsOf({ treated, control }: OutcomesByArm): Group[] {
  return [
    ...treated.map((group) => ({ ...group, arm: "Treated" as const })),
    ...control.map((group) => ({ ...group, arm: "Control" as const })),
  ];
}

const colorOf = ({ arm }: Pick<Group, "arm">): string =>
  arm === "Treated" ? "var(--treated)" : "var(--control)";

/** One mark for each unit, when they are few and varied enough to be told apart. */
function unitMarks(groups: Group[]): Plot.Markish[] {
  const units = groups.flatMap((group) =>
    Array.from({ length: group.kept + group.left_out }, (_, index) => ({
      ...group,
      out: index >= group.kept,
    })),
  );
  type Unit = (typeof units)[number];
  return [
    Plot.dot(
      units,
      Plot.dodgeY("middle", {
        x: "value",
        fy: "arm",
        r: 3.2,
        strokeWidth: 1.5,
        fill: (unit: Unit) => (unit.out ? "none" : colorOf(unit)),
        stroke: (unit: Unit) => (unit.out ? "var(--text)" : "none"),
      }),
    ),
  ];
}

function barMarks(groups: Group[], binWidth: number, width: number): Plot.Markish[] {
  const values = [...new Set(groups.map(({ value }) => value))].sort((a, b) => a - b);
  const span = (values.at(-1) ?? 0) - (values[0] ?? 0) || 1;
  const gaps = values.slice(1).map((value, index) => value - (values[index] ?? 0));
  const half = 0.45 * (binWidth || Math.max(Math.min(span / 6, ...gaps), (3 * span) / width));
  const bar = {
    fy: "arm",
    x1: (group: Group) => group.value - half,
    x2: (group: Group) => group.value + half,
  };
  return [
    Plot.rect(groups, { ...bar, y1: 0, y2: "kept", fill: colorOf }),
    Plot.rect(
      groups.filter((group) => group.left_out > 0),
      {
        ...bar,
        y1: "kept",
        y2: (group: Group) => group.kept + group.left_out,
        fill: "var(--text)",
      },
    ),
    Plot.ruleY([0], { stroke: "var(--line-strong)" }),
  ];
}

export function drawnAsUnits(outcomes: OutcomesByArm): boolean {
  const sizes = groupsOf(outcomes).map(({ kept, left_out }) => kept + left_out);
  return sizes.reduce((sum, size) => sum + size, 0) <= 130 && Math.max(...sizes) <= 6;
}

export interface ArmsProps {
  outcomes: OutcomesByArm;
  /** The outcome's name, and each arm's heading. */
  outcome: string;
  arms: { treated: string; control: string };
  /** What follows each heading. It is never cut short, as a cut number is a wrong one. */
  counts?: { treated: string; control: string };
}

/** Each arm's outcomes under a heading of its own, where no mark can be taken for a legend's key. */
export function armsRecipe(
  { outcomes, outcome, arms, counts }: ArmsProps,
  width: number,
): Plot.PlotOptions {
  const groups = groupsOf(outcomes);
  const asUnits = drawnAsUnits(outcomes);
  const heading = (arm: "treated" | "control"): string => {
    const rest = counts ? `: ${counts[arm]}` : "";
    const room = Math.floor((width - 40) / 7.6) - rest.length;
    // Without room for the file's own label, the arm's role is enough.
    const name =
      room < 16 && arms[arm].length > room ? arms[arm].slice(0, 7) : axisLabel(arms[arm], room);
    return name + rest;
  };
  const headings = [
    { arm: "Treated" as const, text: heading("treated") },
    { arm: "Control" as const, text: heading("control") },
  ];
  return {
    height: 250,
    marginTop: 24,
    marginLeft: asUnits ? 12 : 36,
    marginRight: 12,
    marginBottom: 40,
    x: { label: axisLabel(outcome), labelAnchor: "center", labelArrow: false, ticks: 5, inset: 6 },
    y: asUnits
      ? {}
      : {
          label: null,
          ticks: 2,
          tickFormat: (count: number) =>
            Number.isInteger(count) ? count.toLocaleString("en") : "",
        },
    fy: { domain: ["Treated", "Control"], axis: null, padding: 0.28 },
    color: { type: "identity" },
    marks: [
      ...(asUnits ? unitMarks(groups) : barMarks(groups, outcomes.bin_width, width)),
      Plot.text(headings, {
        fy: "arm",
        text: "text",
        frameAnchor: "top-left",
        dy: -20,
        fill: colorOf,
        fontWeight: 650,
        fontSize: 13,
      }),
    ],
  };
}

export function ArmsTable({
  outcomes,
  witness,
}: {
  outcomes: OutcomesByArm;
  witness?: boolean;
}): JSX.Element {
  const labels = [
    outcomes.bin_width ? "Middle of bin" : "Outcome",
    ...(witness ? ["Kept", "Left out"] : ["Reporters"]),
  ];
  return (
    <Table
      caption="Reporters by arm and outcome"
      hideCaption
      columns={[{ label: "Arm" }, ...labels.map((label) => ({ label, numeric: true }))]}
      rows={groupsOf(outcomes).map(({ arm, value, kept, left_out }) => [
        arm,
        Number(value.toPrecision(outcomes.bin_width ? 6 : 12)),
        kept,
        ...(witness ? [left_out] : []),
      ])}
    />
  );
}
