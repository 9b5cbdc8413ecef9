import type { ComparisonView } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Figure, type PlotRecipe } from "../../ui/index.ts";
import { intervalRows, RIVAL_COLOR, STANDING_COLORS, type IntervalRow } from "./interval-rows.ts";
import { RowsTable } from "./rows-table.tsx";

export function AssumptionsPlot({ comparison }: { comparison: ComparisonView }): JSX.Element {
  const { assumptions, standing, axis_title: title } = comparison;
  const rows = assumptions.map((row): IntervalRow => ({
    ...row,
    label: `${row.name} (${row.about})`,
    detail: row.reason || row.assumption,
    text: row.interval_text,
    color: row.method === "test" ? STANDING_COLORS[standing] : RIVAL_COLOR,
    wide: row.method === "extremes",
    bold: row.method === "test",
  }));
  const plot = useCallback<PlotRecipe>(
    (width) => intervalRows(rows, { title, reference: comparison.null }, width),
    [comparison],
  );
  return (
    <Figure
      title="From the strongest assumption to none"
      description="Each row says whom its effect is about, and what it assumes of dropout. Bars are estimates or bounds, and lines are confidence intervals. An arrow runs off the scale."
      plot={plot}
      fileName="arate-assumptions"
    >
      <RowsTable rows={rows} estimates={assumptions.map((row) => row.estimate_text)} />
    </Figure>
  );
}
