import type { ComparisonView, ReportView } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Figure, type LegendEntry, type PlotRecipe } from "../../ui/index.ts";
import { intervalRows, RIVAL_COLOR, STANDING_COLORS, type IntervalRow } from "./interval-rows.ts";
import { RowsTable } from "./rows-table.tsx";

const COLORS = { ...STANDING_COLORS, "not-shown": RIVAL_COLOR };
const LEGEND = {
  shown: "Significant",
  "not-shown": "Not significant",
  doubtful: "In doubt",
} as const;
const AXIS = { title: "Effect, in standard deviations of the controls", reference: 0 };

function rowOf({ title, forest, standing, holm_p_value: holm }: ComparisonView): IntervalRow {
  return {
    ...forest,
    label: title,
    aside: holm && `Holm p = ${holm}`,
    color: COLORS[standing],
    bold: forest.shown,
  };
}

/** Every comparison on one scale. */
export function Forest({ view: { comparisons, pending } }: { view: ReportView }): JSX.Element {
  // Holm's p-values, and so what is shown, are settled only by the last verdict.
  const rows = comparisons.map(rowOf).map((row) => (pending > 0 ? { ...row, aside: "" } : row));
  const plot = useCallback<PlotRecipe>((width) => intervalRows(rows, AXIS, width), [comparisons]);
  const legend = [...new Set(comparisons.map(({ standing }) => standing))].map(
    (standing): LegendEntry => ({ label: LEGEND[standing], color: COLORS[standing], shape: "bar" }),
  );
  return (
    <Figure
      title="Every comparison on one scale"
      description="Bars are Lee’s bounds, and lines are confidence intervals. The numbers give each interval in its outcome’s own units."
      plot={plot}
      legend={pending > 0 ? undefined : legend}
      fileName="arate-forest"
    >
      <RowsTable rows={rows} />
    </Figure>
  );
}
