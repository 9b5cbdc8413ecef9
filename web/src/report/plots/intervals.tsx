import type { ComparisonView, Marks, ReportView, Standing } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { coreFigure, Figure, Table, type LegendEntry, type Panel } from "../../ui/index.ts";

const STANDINGS: Record<Standing, LegendEntry> = {
  shown: { label: "Significant", color: "var(--highlight)", shape: "bar" },
  "not-shown": { label: "Not significant", color: "var(--line-strong)", shape: "bar" },
  doubtful: { label: "In doubt", color: "var(--warning)", shape: "bar" },
};

function RowsTable({ labels, rows }: { labels: string[]; rows: string[][] }): JSX.Element {
  const columns = [{ label: "Row" }, ...labels.map((label) => ({ label, numeric: true }))];
  return <Table caption="The figure’s rows" hideCaption columns={columns} rows={rows} />;
}

/** The text equivalent of a figure of estimates and their intervals. */
export function MarksTable({ rows }: { rows: [label: string, Marks][] }): JSX.Element {
  return (
    <RowsTable
      labels={["Estimate or bounds", "Interval"]}
      rows={rows.map(([label, marks]) => [label, marks.estimate_text, marks.interval_text])}
    />
  );
}

export function Forest({ view }: { view: ReportView }): JSX.Element {
  const { comparisons, forest, pending } = view;
  const plot = useCallback<Panel>((width) => coreFigure(forest, width), [forest]);
  const standings = [...new Set(comparisons.map(({ standing }) => standing))];
  // Holm's p-values, and so what is shown, are settled only by the last verdict.
  const settled = pending === 0;
  return (
    <Figure
      title="Every comparison on one scale"
      description="Bars are Lee’s bounds, and lines are confidence intervals. The numbers give each interval in its outcome’s own units."
      plot={plot}
      legend={settled ? standings.map((standing) => STANDINGS[standing]) : undefined}
      fileName="arate-forest"
    >
      <RowsTable
        labels={["Interval", "Holm’s p-value"]}
        rows={comparisons.map((one) => [
          one.title,
          one.forest.text,
          settled ? one.holm_p_value : "",
        ])}
      />
    </Figure>
  );
}

export function AssumptionsPlot({ comparison }: { comparison: ComparisonView }): JSX.Element {
  const { assumptions, figures } = comparison;
  const plot = useCallback<Panel>((width) => coreFigure(figures.assumptions, width), [figures]);
  return (
    <Figure
      title="From the strongest assumption to none"
      description="Each row says whom its effect is about, and what it assumes of dropout. Bars are estimates or bounds, and lines are confidence intervals. An arrow runs off the scale."
      plot={plot}
      fileName="arate-assumptions"
    >
      <MarksTable
        rows={assumptions.map((row) => [
          `${row.name} (${row.about}): ${row.reason || row.assumption}`,
          row,
        ])}
      />
    </Figure>
  );
}
