import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Figure, Table, type LegendEntry, type PlotRecipe } from "../../ui/index.ts";
import { intervalOf, STANDING_COLORS } from "./finding.tsx";
import { domainFor, intervalMarks, type DrawnInterval } from "./interval-marks.ts";
import type { OutcomeProps } from "./plots.tsx";

const LEGEND = { shown: "Effect shown", "not-shown": "Not shown", doubtful: "In doubt" } as const;

/** Lee's bounds stand in until the intervals are known, or when they were not asked for. */
function rangeOf(outcome: OutcomeProps, asIntervals: boolean): Omit<DrawnInterval, "row"> | null {
  if (asIntervals) return intervalOf(outcome);
  const lee = outcome.report.plots.intervals.find(({ method }) => method === "lee");
  const color = STANDING_COLORS[outcome.result.standing];
  return lee?.estimate ? { ...lee.estimate, color, text: lee.estimate_text } : null;
}

function recipe(outcomes: OutcomeProps[], asIntervals: boolean, width: number): Plot.PlotOptions {
  const tested = outcomes[0]?.settings.null ?? 0;
  // Outcomes have units of their own, so each row is scaled to its furthest end.
  const rows = outcomes.flatMap((outcome, row) => {
    const range = rangeOf(outcome, asIntervals);
    if (!range) return [];
    const reach =
      Math.max(...[range.lower, range.upper].map((end) => Math.abs((end ?? tested) - tested))) || 1;
    const place = (end: number | null): number | null =>
      end === null ? null : (end - tested) / reach;
    return [{ ...range, row, lower: place(range.lower), upper: place(range.upper) }];
  });
  const domain = domainFor([0, ...rows.flatMap(({ lower, upper }) => [lower ?? -1, upper ?? 1])]);
  const marginLeft = Math.min(150, 0.34 * width);
  return {
    height: 30 + 46 * outcomes.length,
    marginTop: 22,
    marginBottom: 0,
    marginLeft,
    marginRight: 12,
    x: { domain, axis: null },
    y: { type: "point", domain: outcomes.map((_, row) => row), padding: 0.6 },
    color: { type: "identity" },
    marks: [
      Plot.axisY({
        label: null,
        tickSize: 0,
        fontSize: 13,
        tickFormat: (row: number) => outcomes[row]?.result.outcome,
        lineWidth: (marginLeft - 10) / 14,
        textOverflow: "ellipsis-middle",
      }),
      Plot.ruleX([0], { strokeDasharray: "4 3" }),
      Plot.text([0], {
        x: 0,
        frameAnchor: "top",
        dy: -16,
        text: () => (tested === 0 ? "No effect" : `Effect of ${tested}`),
      }),
      ...intervalMarks(rows, domain, 5),
    ],
  };
}

/** A row for each outcome, lined up on the effect that was tested. */
export function SeveralPlot({ outcomes }: { outcomes: OutcomeProps[] }): JSX.Element {
  const asIntervals = outcomes.some(({ result }) => result.interval);
  const plot = useCallback<PlotRecipe>(
    (width) => recipe(outcomes, asIntervals, width),
    [outcomes[0]?.report],
  );
  const legend = [...new Set(outcomes.map(({ result }) => result.standing))].map(
    (standing): LegendEntry => ({
      label: LEGEND[standing],
      color: STANDING_COLORS[standing],
      shape: "line",
    }),
  );
  return (
    <Figure
      title={asIntervals ? "The effect on each outcome" : "Lee bounds for each outcome"}
      description={`Each row has its own scale.${asIntervals ? "" : " Bounds allow for dropouts, but not for chance."}`}
      plot={plot}
      legend={legend}
      fileName="arate-outcomes"
    >
      <Table
        caption="Each outcome's range"
        hideCaption
        columns={[
          { label: "Outcome" },
          { label: asIntervals ? "Interval" : "Bounds", numeric: true },
        ]}
        rows={outcomes.map((outcome) => [
          outcome.result.outcome,
          rangeOf(outcome, asIntervals)?.text,
        ])}
      />
    </Figure>
  );
}
