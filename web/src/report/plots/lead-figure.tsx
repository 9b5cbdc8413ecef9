import type { ComparisonView, Marks } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { coreFigure, Figure, type Panel, type PlotRecipe } from "../../ui/index.ts";
import { armsRecipe, ArmsTable, drawnAsUnits } from "./arms.tsx";
import { dropoutMarks, DROPOUTS_WIDTH } from "./dropouts.ts";
import { MarksTable } from "./intervals.tsx";
import type { OutcomeProps } from "./plots.tsx";

/** The naive estimate, Lee's bounds and the test's interval. */
function rowsOf({ assumptions, lee }: ComparisonView): [string, Marks][] {
  const [naive, test] = ["naive", "test"].map((name) =>
    assumptions.find(({ method }) => method === name),
  );
  const row = (label: string, marks?: Marks | null): [string, Marks][] =>
    marks ? [[label, marks]] : [];
  return [
    ...row("Naive difference", naive),
    ...row("Lee’s bounds", lee),
    ...row("This test", test && { ...test, estimate_text: "" }),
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
  const effects = useCallback<Panel>(
    (width) => coreFigure(comparison.figures.effect, width),
    [comparison],
  );
  const arms = useCallback<PlotRecipe>((width) => (own ? armsOf(own, width) : {}), [comparison]);
  return (
    <Figure
      title={own ? "The outcomes, the dropouts and the effect" : "The effect"}
      plot={own ? arms : effects}
      below={own && effects}
      legend={[
        { label: "Estimate or bounds", color: "var(--line-strong)", shape: "bar" },
        { label: "Confidence interval", color: "var(--line-strong)", shape: "line" },
      ]}
      fileName="arate-finding"
    >
      <MarksTable rows={rowsOf(comparison)} />
      {own && <ArmsTable outcomes={own.report.plots.outcomes} />}
    </Figure>
  );
}
