import type { DirectionPlots } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import {
  barLabel,
  barsOf,
  statisticHistogram,
  statisticText,
  type Bar,
} from "../../ui/histogram.ts";
import { Figure, Table, type PlotRecipe } from "../../ui/index.ts";

export const SHARES_AXIS = { label: "Share of assignments", tickFormat: ".0%" };

export function ShareTable({ name, bars }: { name: string; bars: Bar[] }): JSX.Element {
  return (
    <Table
      caption={`The ${name.toLowerCase()}'s distribution`}
      hideCaption
      columns={[{ label: name }, { label: "Share", numeric: true }]}
      rows={bars
        .filter(({ height }) => height >= 5e-5)
        .map((bar) => [barLabel(bar), `${(100 * bar.height).toFixed(2)}%`])}
    />
  );
}

export function DistributionPlot({ plots }: { plots: DirectionPlots }): JSX.Element {
  const { shares, share_beyond, bin_width, observed } = plots.distribution;
  const bars = barsOf([...shares, share_beyond], bin_width);
  const plot = useCallback<PlotRecipe>(
    () => statisticHistogram(bars, observed, SHARES_AXIS),
    [plots],
  );
  return (
    <Figure
      title="What chance alone would give"
      description="The statistic measures how far apart the arms are, against their noise. Bars show it for other assignments under the hypothesis, at the worst case found. The share from the observed value up is that case’s p-value."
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
      <ShareTable name="Statistic" bars={bars} />
    </Figure>
  );
}
