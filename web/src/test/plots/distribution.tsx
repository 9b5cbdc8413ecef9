import type { DirectionPlots } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { barLabel, barsOf, statisticHistogram, statisticText } from "../../ui/histogram.ts";
import { Figure, Table, type PlotRecipe } from "../../ui/index.ts";

export function DistributionPlot({ plots }: { plots: DirectionPlots }): JSX.Element {
  const { shares, share_beyond, bin_width, observed } = plots.distribution;
  const bars = barsOf([...shares, share_beyond], bin_width);
  const plot = useCallback<PlotRecipe>(
    () => statisticHistogram(bars, observed, { label: "Share of assignments", tickFormat: ".0%" }),
    [plots],
  );
  return (
    <Figure
      title="What chance alone would give"
      description="The statistic's distribution under the hypothesis, at the worst case found. The share from the observed value up is that case's p-value."
      plot={plot}
      legend={[
        { label: "Below the observed value", color: "var(--neutral)" },
        { label: "At or above it", color: "var(--highlight)" },
      ]}
      fileName="arate-distribution"
    >
      <p>
        The observed statistic is {statisticText(observed)}. In this direction the worst-case
        p-value is {plots.worst_p_text}.
      </p>
      <Table
        caption="The statistic's distribution"
        hideCaption
        columns={[{ label: "Statistic" }, { label: "Share", numeric: true }]}
        rows={bars
          .filter(({ height }) => height >= 5e-5)
          .map((bar) => [barLabel(bar), `${(100 * bar.height).toFixed(2)}%`])}
      />
    </Figure>
  );
}
