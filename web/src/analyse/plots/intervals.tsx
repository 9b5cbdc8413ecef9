import * as Plot from "@observablehq/plot";
import type { IntervalRow } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Figure, Table, type PlotRecipe } from "../../ui/index.ts";
import { axisLabel } from "./axis-label.ts";
import { domainFor, intervalMarks } from "./interval-marks.ts";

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
  const domain = domainFor([nullEffect, ...ends]);
  const intervals = rows.flatMap(({ method, interval, interval_text }) => {
    const color = method === "test" ? "var(--highlight)" : "var(--text-muted)";
    return interval
      ? [{ ...interval, row: LABELS[method], color, text: `Interval ${interval_text}` }]
      : [];
  });
  const estimates = rows.flatMap(({ method, estimate, estimate_text }) => {
    const text = `${method === "lee" ? "Bounds" : "Estimate"} ${estimate_text}`;
    return estimate ? [{ ...estimate, row: LABELS[method], text }] : [];
  });
  return {
    height: 50 + 68 * rows.length,
    marginTop: 8,
    marginLeft: 66,
    marginBottom: 40,
    x: {
      domain,
      label: `Effect on ${axisLabel(outcome)}`,
      labelAnchor: "center",
      labelArrow: false,
      ticks: 5,
    },
    y: {
      type: "point",
      domain: rows.map(({ method }) => LABELS[method]),
      label: null,
      tickSize: 0,
    },
    color: { type: "identity" },
    marks: [
      Plot.ruleX([nullEffect], { strokeDasharray: "4 3" }),
      ...intervalMarks(intervals, domain, 2.5),
      // The estimates hang below the lines, each beside its own text.
      Plot.ruleY(estimates, {
        y: "row",
        x1: "lower",
        x2: "upper",
        dy: 8,
        stroke: "var(--treated)",
        strokeWidth: 7,
        strokeLinecap: "round",
      }),
      Plot.text(estimates, {
        y: "row",
        x: ({ lower, upper }: (typeof estimates)[number]) => (lower + upper) / 2,
        dy: 21,
        text: "text",
        fill: "var(--treated)",
        stroke: "var(--surface)",
      }),
    ],
  };
}

export function IntervalsPlot(props: Props): JSX.Element {
  const plot = useCallback<PlotRecipe>(() => recipe(props), [props.rows]);
  return (
    <Figure
      title="Intervals side by side"
      description="Thin lines are confidence intervals. The thick marks under them are the naive estimate and Lee's bounds."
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
