import * as Plot from "@observablehq/plot";
import type { DirectionPlots } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Figure, Table, type PlotRecipe } from "../../ui/index.ts";
import { axisLabel } from "./axis-label.ts";

type Outcomes = DirectionPlots["outcomes"];

interface Group {
  arm: "Treated" | "Control";
  value: number;
  kept: number;
  left_out: number;
}

function groupsOf({ treated, control }: Outcomes): Group[] {
  return [
    ...treated.map((group) => ({ ...group, arm: "Treated" as const })),
    ...control.map((group) => ({ ...group, arm: "Control" as const })),
  ];
}

const colorOf = ({ arm }: Group): string =>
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

export function OutcomesPlot({
  outcomes,
  outcome,
}: {
  outcomes: Outcomes;
  outcome: string;
}): JSX.Element {
  const groups = groupsOf(outcomes);
  const sizes = groups.map(({ kept, left_out }) => kept + left_out);
  const asUnits = sizes.reduce((sum, size) => sum + size, 0) <= 130 && Math.max(...sizes) <= 6;
  const plot = useCallback<PlotRecipe>(
    (width) => ({
      height: 220,
      marginLeft: asUnits ? 12 : 44,
      marginRight: 58,
      marginBottom: 40,
      x: {
        label: axisLabel(outcome),
        labelAnchor: "center",
        labelArrow: false,
        ticks: 5,
        inset: 6,
      },
      y: asUnits ? {} : { label: "Reporters", labelArrow: false, ticks: 3, tickFormat: "~s" },
      fy: { domain: ["Treated", "Control"], label: null, axis: "right", padding: 0.15 },
      color: { type: "identity" },
      marks: asUnits ? unitMarks(groups) : barMarks(groups, outcomes.bin_width, width),
    }),
    [outcomes],
  );
  const leftOut = groups.reduce((sum, group) => sum + group.left_out, 0);
  const shape = asUnits ? "dot" : "square";
  return (
    <Figure
      title="Outcomes by arm"
      description={`The worst case found leaves out ${leftOut} of the reporters, as if they had reported only because of their arm.`}
      plot={plot}
      legend={[
        { label: "Treated, kept", color: "var(--treated)", shape },
        { label: "Control, kept", color: "var(--control)", shape },
        { label: "Left out", color: "var(--text)", shape: asUnits ? "ring" : "square" },
      ]}
      fileName="arate-outcomes"
    >
      <Table
        caption="Reporters by arm and outcome"
        hideCaption
        columns={[
          { label: "Arm" },
          ...[outcomes.bin_width ? "Middle of bin" : "Outcome", "Kept", "Left out"].map(
            (label) => ({ label, numeric: true }),
          ),
        ]}
        rows={groups.map(({ arm, value, kept, left_out }) => [
          arm,
          Number(value.toPrecision(outcomes.bin_width ? 6 : 12)),
          kept,
          left_out,
        ])}
      />
    </Figure>
  );
}
