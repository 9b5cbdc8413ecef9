import type { ComparisonView, Marks } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Figure, type PlotRecipe } from "../../ui/index.ts";
import { armsRecipe, ArmsTable, drawnAsUnits } from "./arms.tsx";
import { dropoutMarks, DROPOUTS_WIDTH } from "./dropouts.ts";
import { intervalRows, RIVAL_COLOR, STANDING_COLORS, type IntervalRow } from "./interval-rows.ts";
import type { OutcomeProps } from "./plots.tsx";
import { RowsTable } from "./rows-table.tsx";

type Row = IntervalRow & Marks;

/** Beside "Lee’s bounds", bare numbers would be taken for the bounds. */
const named = (interval: string): string => interval && `CI ${interval}`;

/** The naive estimate, Lee's bounds and the test's interval. */
function rowsOf({ assumptions, lee, standing }: ComparisonView): Row[] {
  const method = (name: string): Marks | undefined =>
    assumptions.find((row) => row.method === name);
  const row = (label: string, marks: Marks | null | undefined): Row[] =>
    marks ? [{ ...marks, label, text: named(marks.interval_text), color: RIVAL_COLOR }] : [];
  const own = { estimate: null, estimate_text: "", color: STANDING_COLORS[standing], bold: true };
  return [
    ...row("Naive difference", method("naive")),
    ...row("Lee’s bounds", lee),
    ...row("This test", method("test")).map((marks) => ({ ...marks, ...own })),
  ];
}

function armsOf({ result, report, settings }: OutcomeProps, width: number): ReturnType<PlotRecipe> {
  const { outcomes, arms } = report.plots;
  const [stayed, left] = settings.survivors ? ["survived", "died"] : ["reported", "dropped out"];
  const count = (arm: "treated" | "control"): string =>
    `${result.counts[`${arm}_reported`].toLocaleString("en")} of ${result.counts[arm].toLocaleString("en")} ${stayed}`;
  const start = `${result.outcome}=`;
  const own = [settings.label ?? []].flat().find((item) => item.startsWith(start));
  return armsRecipe(
    {
      outcomes,
      outcome: own?.slice(start.length) || result.label || result.outcome,
      arms,
      counts: { treated: count("treated"), control: count("control") },
      beside: {
        marks: dropoutMarks(result.counts, drawnAsUnits(outcomes), left),
        width: DROPOUTS_WIDTH,
      },
    },
    width,
  );
}

/** Who reported what and who dropped out, above three answers on one axis. A saved result has only those. */
export function LeadFigure(props: { comparison: ComparisonView; own?: OutcomeProps }): JSX.Element {
  const { comparison, own } = props;
  const rows = rowsOf(comparison);
  const effects = useCallback<PlotRecipe>(
    (width) =>
      intervalRows(rows, { title: comparison.axis_title, reference: comparison.null }, width),
    [comparison],
  );
  const arms = useCallback<PlotRecipe>((width) => (own ? armsOf(own, width) : {}), [comparison]);
  return (
    <Figure
      title={own ? "The outcomes, the dropouts and the effect" : "The effect"}
      plot={own ? arms : effects}
      below={own && effects}
      legend={[
        { label: "Estimate or bounds", color: RIVAL_COLOR, shape: "bar" },
        { label: "Confidence interval", color: RIVAL_COLOR, shape: "line" },
      ]}
      fileName="arate-finding"
    >
      <RowsTable rows={rows} estimates={rows.map((row) => row.estimate_text)} />
      {own && <ArmsTable outcomes={own.report.plots.outcomes} />}
    </Figure>
  );
}
