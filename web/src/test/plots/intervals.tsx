import * as Plot from "@observablehq/plot";
import type { IntervalRow } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Figure, Table, type PlotRecipe } from "../../ui/index.ts";
import { axisLabel } from "./axis-label.ts";

const LABELS = { naive: "Naive", lee: "Lee", test: "This test" };

interface Props {
  rows: IntervalRow[];
  outcome: string;
  nullEffect: number;
}

function recipe({ rows, outcome, nullEffect }: Props): Plot.PlotOptions {
  const ends = rows.flatMap(({ estimate, interval }) => [
    estimate?.lower,
    estimate?.upper,
    interval?.lower,
    interval?.upper,
  ]);
  const finite = [nullEffect, ...ends.filter((end) => typeof end === "number")];
  const margin = 0.1 * (Math.max(...finite) - Math.min(...finite)) || 1;
  const [left, right] = [Math.min(...finite) - margin, Math.max(...finite) + margin];
  const y = ({ method }: IntervalRow): string => LABELS[method];
  const stroke = ({ method }: IntervalRow): string =>
    method === "test" ? "var(--highlight)" : "var(--text-muted)";
  const estimates = rows.filter(({ estimate }) => estimate);
  const text = { y, fill: "var(--highlight)", fontSize: 18 };
  return {
    height: 220,
    marginLeft: 66,
    marginBottom: 40,
    x: {
      domain: [left, right],
      label: `Effect on ${axisLabel(outcome)}`,
      labelAnchor: "center",
      labelArrow: false,
      ticks: 5,
    },
    y: { domain: rows.map(y), label: null, tickSize: 0 },
    color: { type: "identity" },
    marks: [
      Plot.ruleX([nullEffect], { strokeDasharray: "4 3" }),
      Plot.ruleY(
        rows.filter(({ interval }) => interval),
        {
          y,
          stroke,
          strokeWidth: 2.5,
          x1: (row: IntervalRow) => row.interval?.lower ?? left,
          x2: (row: IntervalRow) => row.interval?.upper ?? right,
        },
      ),
      Plot.ruleY(estimates, {
        y,
        stroke,
        strokeWidth: 10,
        strokeLinecap: "round",
        x1: (row: IntervalRow) => row.estimate?.lower,
        x2: (row: IntervalRow) => row.estimate?.upper,
      }),
      Plot.text(
        rows.filter(({ interval }) => interval?.lower === null),
        { ...text, x: left, text: () => "◀" },
      ),
      Plot.text(
        rows.filter(({ interval }) => interval?.upper === null),
        { ...text, x: right, text: () => "▶" },
      ),
      Plot.text(rows, {
        y,
        frameAnchor: "middle",
        dy: -16,
        text: "interval_text",
        stroke: "var(--surface)",
        fill: "currentColor",
      }),
    ],
  };
}

export function IntervalsPlot(props: Props): JSX.Element {
  const plot = useCallback<PlotRecipe>(() => recipe(props), [props.rows]);
  return (
    <Figure
      title="Intervals side by side"
      description="Lines are confidence intervals. Thick marks are the naive estimate and Lee's bounds."
      plot={plot}
      legend={[{ label: "Effect tested", color: "var(--text)", shape: "dashed" }]}
      fileName="arate-intervals"
    >
      <Table
        caption="Estimates and intervals"
        hideCaption
        columns={[
          { label: "Method" },
          { label: "Estimate", numeric: true },
          { label: "Interval", numeric: true },
        ]}
        rows={props.rows.map((row) => [LABELS[row.method], row.estimate_text, row.interval_text])}
      />
    </Figure>
  );
}
