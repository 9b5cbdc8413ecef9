import * as Plot from "@observablehq/plot";
import type { Standing } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Figure, type PlotRecipe } from "../../ui/index.ts";
import { armsRecipe, ArmsTable } from "./arms.tsx";
import { axisLabel } from "./axis-label.ts";
import { domainFor, intervalMarks, type DrawnInterval } from "./interval-marks.ts";
import type { OutcomeProps } from "./plots.tsx";

export const STANDING_COLORS: Record<Standing, string> = {
  shown: "var(--highlight)",
  "not-shown": "var(--text-muted)",
  doubtful: "var(--warning)",
};

/** The outcome's interval, unless it is empty or not known. */
export function intervalOf({ result, report }: OutcomeProps): Omit<DrawnInterval, "row"> | null {
  if (!result.interval || result.interval.empty) return null;
  const { lower, upper } = result.interval;
  return {
    lower,
    upper,
    color: STANDING_COLORS[result.standing],
    text: report.plots.interval_text,
  };
}

function effectRecipe(
  interval: Omit<DrawnInterval, "row">,
  { result, settings }: OutcomeProps,
): Plot.PlotOptions {
  const domain = domainFor([0, settings.null, interval.lower, interval.upper]);
  const references = [...new Set([0, settings.null])];
  return {
    height: 128,
    marginTop: 30,
    marginBottom: 40,
    marginLeft: 12,
    marginRight: 12,
    x: {
      domain,
      label: `Effect on ${axisLabel(result.outcome)}`,
      labelAnchor: "center",
      labelArrow: false,
      ticks: 5,
    },
    y: { type: "point", axis: null, insetTop: 16 },
    color: { type: "identity" },
    marks: [
      Plot.ruleX(references, { strokeDasharray: "4 3" }),
      Plot.text([settings.null], {
        x: settings.null,
        frameAnchor: "top",
        dy: -15,
        text: (value: number) => (value === 0 ? "No effect" : "Effect tested"),
      }),
      ...intervalMarks([{ ...interval, row: "effect" }], domain, 6),
    ],
  };
}

/** Both arms' outcomes, and the interval against zero. */
export function FindingPlot(props: OutcomeProps): JSX.Element {
  const { result, report } = props;
  const { outcomes, arms } = report.plots;
  const count = (arm: "treated" | "control"): string =>
    `${result.counts[`${arm}_reported`].toLocaleString("en")} of ${result.counts[arm].toLocaleString("en")} reported`;
  const plot = useCallback<PlotRecipe>(
    (width) =>
      armsRecipe(
        {
          outcomes,
          outcome: result.outcome,
          arms,
          counts: { treated: count("treated"), control: count("control") },
        },
        width,
      ),
    [report],
  );
  const interval = intervalOf(props);
  const below = useCallback<PlotRecipe>(
    () => (interval ? effectRecipe(interval, props) : {}),
    [report],
  );
  return (
    <Figure
      title={interval ? "The outcomes, and the effect" : "The outcomes"}
      plot={plot}
      below={interval ? below : undefined}
      fileName="arate-finding"
    >
      {report.wording.interval && <p>{report.wording.interval}</p>}
      <ArmsTable outcomes={outcomes} />
    </Figure>
  );
}
