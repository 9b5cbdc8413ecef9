import * as Plot from "@observablehq/plot";
import type { OutcomesByArm } from "arate";
import type { JSX } from "preact";
import { percent, Table } from "../../ui/index.ts";
import { axisLabel, linesOf, tickText } from "./text.ts";

export const ARM_NAMES = ["treated", "control"] as const;
type Arm = (typeof ARM_NAMES)[number];

interface Group {
  arm: Arm;
  value: number;
  kept: number;
  left_out: number;
  /** Of its arm's reporters, so that arms of unequal sizes can be compared. */
  keptShare: number;
  share: number;
}

/** With at most this many values, each bar is labelled. */
const MOST_LABELLED = 7;

function groupsOf(outcomes: OutcomesByArm): Group[] {
  return ARM_NAMES.flatMap((arm) => {
    const size = outcomes[arm].reduce((sum, { kept, left_out }) => sum + kept + left_out, 0);
    return outcomes[arm].map((group) => ({
      ...group,
      arm,
      keptShare: group.kept / size,
      share: (group.kept + group.left_out) / size,
    }));
  });
}

const valuesOf = (groups: Group[]): number[] =>
  [...new Set(groups.map(({ value }) => value))].sort((a, b) => a - b);

export const colorOf = ({ arm }: { arm: Arm }): string => `var(--${arm})`;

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
      Plot.dodgeY({
        x: "value",
        fy: "arm",
        r: 3.1,
        strokeWidth: 1.5,
        fill: (unit: Unit) => (unit.out ? "none" : colorOf(unit)),
        stroke: (unit: Unit) => (unit.out ? "var(--text)" : "none"),
      }),
    ),
  ];
}

function barMarks(groups: Group[], binWidth: number, width: number): Plot.Markish[] {
  const values = valuesOf(groups);
  const span = (values.at(-1) ?? 0) - (values[0] ?? 0) || 1;
  const gaps = values.slice(1).map((value, index) => value - (values[index] ?? 0));
  const half = 0.45 * (binWidth || Math.max(Math.min(span / 3, ...gaps), (3 * span) / width));
  const bar = {
    fy: "arm",
    x1: (group: Group) => group.value - half,
    x2: (group: Group) => group.value + half,
  };
  const leftOut = groups.filter((group) => group.left_out > 0);
  return [
    Plot.rect(groups, { ...bar, y1: 0, y2: "keptShare", fill: colorOf }),
    Plot.rect(leftOut, { ...bar, y1: "keptShare", y2: "share", fill: "var(--text)" }),
    Plot.text(values.length <= MOST_LABELLED ? groups : [], {
      fy: "arm",
      x: "value",
      y: "share",
      dy: -8,
      text: ({ share }: Group) => percent(share),
    }),
  ];
}

/** About this many dots fit along the axis, and this many in a pile. */
const PILES = 45;
const MOST_IN_PILE = 8;
const MOST_UNITS = 130;

export function drawnAsUnits(outcomes: OutcomesByArm): boolean {
  const groups = groupsOf(outcomes);
  const values = valuesOf(groups);
  const span = (values.at(-1) ?? 0) - (values[0] ?? 0);
  const piles = new Map<string, number>();
  for (const { arm, value, kept, left_out } of groups) {
    const pile = `${arm} ${Math.round((PILES * value) / span)}`;
    piles.set(pile, (piles.get(pile) ?? 0) + kept + left_out);
  }
  const sizes = [...piles.values()];
  const units = sizes.reduce((sum, size) => sum + size, 0);
  return values.length > 2 && units <= MOST_UNITS && Math.max(...sizes) <= MOST_IN_PILE;
}

export interface ArmsProps {
  outcomes: OutcomesByArm;
  /** The outcome's name, and each arm's heading. */
  outcome: string;
  arms: Record<Arm, string>;
  /** What follows each heading. It is never cut short, as a cut number is a wrong one. */
  counts?: Record<Arm, string>;
  /** Marks for the right margin, and its width. */
  beside?: { marks: Plot.Markish[]; width: number };
}

/** Each arm's outcomes under a heading of its own, where no mark can be taken for a legend's key. */
export function armsRecipe(props: ArmsProps, width: number): Plot.PlotOptions {
  const { outcomes, outcome, arms, counts, beside } = props;
  const groups = groupsOf(outcomes);
  const values = valuesOf(groups);
  const asUnits = drawnAsUnits(outcomes);
  const isLabelled = !asUnits && values.length <= MOST_LABELLED;
  const headings = ARM_NAMES.map((arm) => {
    const rest = counts ? `: ${counts[arm]}` : "";
    return {
      arm,
      text: axisLabel(arms[arm], Math.max(8, Math.floor(width / 6.6) - rest.length)) + rest,
    };
  });
  const marginRight = beside?.width ?? 8;
  return {
    height: 216,
    marginTop: 20,
    marginLeft: 0,
    marginRight,
    marginBottom: 38,
    x: { inset: 10 },
    y: asUnits ? {} : { axis: null, insetTop: isLabelled ? 16 : 2 },
    fy: { domain: ARM_NAMES, axis: null, paddingInner: 0.32, paddingOuter: 0 },
    color: { type: "identity" },
    marks: [
      Plot.axisX({
        ticks: isLabelled && !outcomes.bin_width ? values : 5,
        tickFormat: tickText,
        tickSize: 3,
        color: "var(--text-muted)",
        label: linesOf(outcome, width - marginRight, 1)[0],
        labelAnchor: "center",
        labelArrow: false,
      }),
      Plot.frame({ anchor: "bottom", stroke: "var(--line-strong)" }),
      ...(asUnits ? unitMarks(groups) : barMarks(groups, outcomes.bin_width, width)),
      ...(beside?.marks ?? []),
      Plot.text(headings, {
        fy: "arm",
        text: "text",
        frameAnchor: "top-left",
        dy: -17,
        fill: colorOf,
        fontWeight: 650,
      }),
    ],
  };
}

export function ArmsTable(props: { outcomes: OutcomesByArm; witness?: boolean }): JSX.Element {
  const { outcomes, witness } = props;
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
        arm === "treated" ? "Treated" : "Control",
        tickText(Number(value.toPrecision(outcomes.bin_width ? 6 : 12))),
        kept,
        ...(witness ? [left_out] : []),
      ])}
    />
  );
}
