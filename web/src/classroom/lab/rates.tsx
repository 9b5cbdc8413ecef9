import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import type { Rate } from "../../../../wasm/src/types/classroom.ts";
import { Figure, Table, type LegendEntry, type PlotRecipe } from "../../ui/index.ts";
import type { LabRun } from "./simulation.ts";

type Row = Rate & { method: string; run: "Kept run" | "This run" };

const METHODS = ["Design ignored", "Naive t test", "Lee interval", "This test"];
const COLORS = { "Kept run": "var(--neutral)", "This run": "var(--treated)" };

const tenths = (share: number): string => `${(100 * share).toFixed(1)}%`;

function rowsOf(run: Row["run"], from: LabRun | null): Row[] {
  if (!from) return [];
  const { tally } = from;
  const rates = [tally.ignoring_design, tally.naive, tally.lee, tally];
  return METHODS.flatMap((method, index) => {
    const rate = rates[index];
    return rate ? [{ ...rate, method, run }] : [];
  });
}

function recipe(rows: Row[]): Plot.PlotOptions {
  const end = (side: number) => (row: Row) =>
    Math.min(1, Math.max(0, row.rejection_rate + side * 2 * row.standard_error));
  const methods = METHODS.slice(rows.some(({ method }) => method === METHODS[0]) ? 0 : 1);
  const runs = [...new Set(rows.map(({ run }) => run))];
  const place = { fy: "method", y: "run" };
  return {
    height: 50 + (runs.length > 1 ? 54 : 44) * methods.length,
    marginTop: 4,
    marginLeft: 96,
    marginRight: 48,
    marginBottom: 40,
    x: {
      // Error rates would be slivers on the scale that power needs.
      domain: [0, rows.length > 0 && rows.every((row) => end(1)(row) < 0.4) ? 0.4 : 1],
      tickFormat: ".0%",
      ticks: 4,
      label: "Trials that reject",
      labelAnchor: "center",
      labelArrow: false,
    },
    fy: { domain: methods, label: null, axis: "left", padding: 0 },
    y: { domain: runs, axis: null, paddingInner: 0.1, paddingOuter: 0.3 },
    color: { type: "identity" },
    marks: [
      Plot.barX(rows, { ...place, x: "rejection_rate", fill: ({ run }: Row) => COLORS[run] }),
      Plot.ruleX(methods, { fy: (method: string) => method, x: 0.05, strokeDasharray: "4 3" }),
      Plot.ruleY(rows, { ...place, x1: end(-1), x2: end(1), strokeWidth: 2 }),
      Plot.text(rows, {
        ...place,
        x: end(1),
        dx: 6,
        textAnchor: "start",
        fill: "currentColor",
        stroke: "var(--surface)",
        strokeWidth: 8,
        text: (row: Row) => tenths(row.rejection_rate),
      }),
    ],
  };
}

export function Rates(props: { latest: LabRun | null; kept: LabRun | null }): JSX.Element {
  const { latest, kept } = props;
  const rows = [...rowsOf("Kept run", kept), ...rowsOf("This run", latest)];
  const plot = useCallback<PlotRecipe>(() => recipe(rows), [latest, kept]);
  if (rows.length === 0) {
    return <p class="bench-empty">Simulate to see how often each test rejects.</p>;
  }
  const runs: LegendEntry[] = Object.entries(COLORS).map(([label, color]) => ({ label, color }));
  return (
    <Figure
      title="Rejection rates in simulated trials"
      plot={plot}
      legend={[
        ...(kept ? runs : []),
        { label: "Two simulation errors", color: "var(--text)", shape: "line" },
        { label: "The 5% level", color: "var(--text)", shape: "dashed" },
      ]}
      fileName="arate-lab"
    >
      <Table
        caption="Rejections by method"
        hideCaption
        columns={[
          { label: "Method" },
          ...["Rejections", "Rate", "Simulation error"].map((label) => ({ label, numeric: true })),
        ]}
        rows={rows.map((row) => [
          kept ? `${row.method}, ${row.run.toLowerCase()}` : row.method,
          row.rejections,
          tenths(row.rejection_rate),
          tenths(row.standard_error),
        ])}
      />
    </Figure>
  );
}

export function summaryOf({ tally, split }: LabRun): string {
  const { ignoring_design: ignoring, undecided, contradicted } = tally;
  return [
    `This test rejected in ${tenths(tally.rejection_rate)} of ${tally.reps} simulated trials,`,
    `the Lee interval in ${tenths(tally.lee.rejection_rate)} and the naive test in ${tenths(tally.naive.rejection_rate)}.`,
    ignoring &&
      `All three follow the design. With the design ignored, this test rejected in ${tenths(ignoring.rejection_rate)}.`,
    `Each trial had ${split}.`,
    undecided + contradicted > 0 &&
      `This test was undecided in ${undecided} and found the direction contradicted in ${contradicted}; neither counts as rejecting.`,
  ]
    .filter(Boolean)
    .join(" ");
}
