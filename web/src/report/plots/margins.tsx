import type { MarginPlot } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { barsOf, statisticHistogram, statisticText } from "../../ui/histogram.ts";
import { Figure, type PlotRecipe } from "../../ui/index.ts";
import { ShareTable, SHARES_AXIS } from "./distribution.tsx";

export function MarginsPlot({
  margins,
  assuming,
}: {
  margins: MarginPlot;
  assuming: string;
}): JSX.Element {
  const { shares, bin_width, start, observed, side } = margins;
  const bars = barsOf(shares, bin_width, start);
  const plot = useCallback<PlotRecipe>(
    () => statisticHistogram(bars, observed, SHARES_AXIS, "Margin"),
    [margins],
  );
  return (
    <Figure
      title="What chance alone would give"
      description={`The margin is how far the treated lie ${side === "greater" ? "above" : "below"} the controls, after allowing for dropouts and noise. Bars show the most that other assignments could give if ${assuming}. The share from the observed margin up is the exact part’s p-value for this side.`}
      plot={plot}
      legend={[
        { label: "Below the observed margin", color: "var(--neutral)" },
        { label: "At or above it", color: "var(--highlight)" },
      ]}
      fileName="arate-margins"
    >
      <p>The observed margin is {statisticText(observed)}.</p>
      <ShareTable name="Margin" bars={bars} />
    </Figure>
  );
}
