import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import type { Rate, Tally } from "../../../../wasm/src/types/classroom.ts";
import { Figure, Table, type PlotRecipe } from "../../ui/index.ts";

type Row = Rate & { method: string };

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function recipe(rows: Row[]): Plot.PlotOptions {
  const end = (side: number) => (row: Row) =>
    Math.min(1, Math.max(0, row.rejection_rate + side * 2 * row.standard_error));
  return {
    height: 70 + 40 * rows.length,
    marginLeft: 104,
    marginRight: 56,
    marginBottom: 40,
    x: {
      // Error rates would be slivers on the scale that power needs.
      domain: [0, rows.every((row) => end(1)(row) < 0.4) ? 0.4 : 1],
      tickFormat: ".0%",
      ticks: 4,
      label: "Trials that reject",
      labelAnchor: "center",
      labelArrow: false,
    },
    y: { domain: rows.map(({ method }) => method), label: null, tickSize: 0, padding: 0.3 },
    color: { type: "identity" },
    marks: [
      Plot.barX(rows, {
        y: "method",
        x: "rejection_rate",
        fill: ({ method }: Row) => (method === "This test" ? "var(--treated)" : "var(--neutral)"),
      }),
      Plot.ruleX([0.05], { strokeDasharray: "4 3" }),
      Plot.ruleY(rows, { y: "method", x1: end(-1), x2: end(1), strokeWidth: 2 }),
      Plot.text(rows, {
        y: "method",
        x: end(1),
        dx: 6,
        textAnchor: "start",
        fill: "currentColor",
        stroke: "var(--surface)",
        strokeWidth: 8,
        text: (row: Row) => percent(row.rejection_rate),
      }),
    ],
  };
}

export function Rates({ tally }: { tally: Tally }): JSX.Element {
  const rows: Row[] = [
    ...(tally.ignoring_design ? [{ method: "Design ignored", ...tally.ignoring_design }] : []),
    { method: "Naive t test", ...tally.naive },
    { method: "Lee interval", ...tally.lee },
    { method: "This test", ...tally },
  ];
  const plot = useCallback<PlotRecipe>(() => recipe(rows), [tally]);
  return (
    <>
      <Figure
        title="Rejection rates in simulated trials"
        plot={plot}
        legend={[
          { label: "Two simulation errors either way", color: "var(--text)", shape: "line" },
          { label: "The 5% level", color: "var(--text)", shape: "dashed" },
        ]}
        fileName="arate-lab"
      >
        <Table
          caption="Rejections by method"
          hideCaption
          columns={[
            { label: "Method" },
            ...["Rejections", "Rate", "Simulation error"].map((label) => ({
              label,
              numeric: true,
            })),
          ]}
          rows={rows.map((row) => [
            row.method,
            row.rejections,
            percent(row.rejection_rate),
            percent(row.standard_error),
          ])}
        />
      </Figure>
      <p class="hint">
        This test was undecided in {tally.undecided} trials and found the direction contradicted in{" "}
        {tally.contradicted}; neither counts as rejecting.
      </p>
    </>
  );
}

export function summaryOf(tally: Tally): string {
  return (
    `This test rejected in ${percent(tally.rejection_rate)} of ${tally.reps} simulated trials, ` +
    `the Lee interval in ${percent(tally.lee.rejection_rate)} and the naive test in ${percent(tally.naive.rejection_rate)}.` +
    (tally.ignoring_design
      ? ` All three follow the design. With the design ignored, this test rejected in ${percent(tally.ignoring_design.rejection_rate)}.`
      : "")
  );
}
