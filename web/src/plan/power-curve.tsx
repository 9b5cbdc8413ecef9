import * as Plot from "@observablehq/plot";
import type { TrialPlan } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Figure, percent, Table, type PlotRecipe } from "../ui/index.ts";

interface Axis {
  label: string;
  of(point: Pick<TrialPlan, "units" | "clusters" | "effect">): number;
}

function axisOf({ question, clusters, settings }: TrialPlan): Axis {
  if (question !== "effect") {
    const label = clusters === undefined ? "Units in all" : "Clusters in all";
    return { label, of: (point) => point.clusters ?? point.units ?? 0 };
  }
  const [unit, scale] =
    settings.control_rate === null ? ["standard deviations", 1] : ["percentage points", 100];
  return { label: `Effect, in ${unit}`, of: ({ effect }) => scale * Math.abs(effect ?? 0) };
}

function recipe(plan: TrialPlan, width: number): Plot.PlotOptions {
  const { label, of: x } = axisOf(plan);
  const answer = plan.power === null ? [] : [plan];
  return {
    height: 210,
    marginTop: 10,
    marginLeft: 42,
    marginBottom: 38,
    x: { label, labelAnchor: "center", labelArrow: false, zero: true, ticks: width / 90 },
    y: { label: null, domain: [0, 1], tickFormat: ".0%", ticks: 5, tickSize: 0 },
    marks: [
      Plot.gridY({ ticks: 5, stroke: "var(--line)", strokeOpacity: 1 }),
      Plot.line(plan.curve, {
        x,
        y: "usual_power",
        stroke: "var(--line-strong)",
        strokeWidth: 2,
        strokeDasharray: "4 3",
      }),
      Plot.line(plan.curve, { x, y: "power", stroke: "var(--treated)", strokeWidth: 2.5 }),
      Plot.ruleX(answer, { x, y1: 0, y2: "power", stroke: "var(--treated)" }),
      Plot.dot(answer, { x, y: "power", r: 5, fill: "var(--treated)", stroke: "var(--surface)" }),
    ],
  };
}

export function PowerCurve({ plan }: { plan: TrialPlan }): JSX.Element {
  const plot = useCallback<PlotRecipe>((width) => recipe(plan, width), [plan]);
  const axis = axisOf(plan);
  return (
    <Figure
      title={plan.question === "effect" ? "Power by effect" : "Power by size"}
      plot={plot}
      legend={[
        { label: "This test", color: "var(--treated)", shape: "line" },
        { label: "The usual calculation", color: "var(--line-strong)", shape: "dashed" },
      ]}
      fileName="arate-power"
    >
      <Table
        caption="The power curve"
        hideCaption
        columns={[axis.label, "This test", "The usual calculation"].map((label) => ({
          label,
          numeric: true,
        }))}
        rows={plan.curve.map((point) => [
          axis.of(point).toLocaleString("en"),
          percent(point.power),
          percent(point.usual_power),
        ])}
      />
    </Figure>
  );
}
