import * as Plot from "@observablehq/plot";

export interface Bar {
  from: number;
  to: number;
  height: number;
  /** The last bar, which holds everything beyond the bins. */
  beyond: boolean;
}

/** Equal bins from `start`; the last of `heights` is for all beyond them. */
export function barsOf(heights: readonly number[], binWidth: number, start = 0): Bar[] {
  return heights.map((height, bin) => ({
    from: start + bin * binWidth,
    to: start + (bin + 1) * binWidth,
    height,
    beyond: bin === heights.length - 1,
  }));
}

export function barLabel({ from, to, beyond }: Bar): string {
  const [start, end] = [from, to].map((edge) => Number(edge.toPrecision(4)));
  return beyond ? `${start} or more` : `${start} to ${end}`;
}

export function statisticText(statistic: number | null): string {
  if (statistic === null) return "∞";
  return statistic !== 0 && Math.abs(statistic) < 0.1
    ? statistic.toPrecision(2)
    : statistic.toFixed(2);
}

/** A statistic's distribution, with what lies at or above `observed` picked out. Null is infinite. */
export function statisticHistogram(
  bars: Bar[],
  observed: number | null,
  y: Plot.ScaleOptions,
  name = "Test statistic",
): Plot.PlotOptions {
  const last = bars.at(-1)?.from ?? 0;
  const line = Math.min(observed ?? Infinity, last);
  const offScale = (observed ?? Infinity) > last;
  // Part of the last bar may lie below an observed value that is off the scale, so it stays plain.
  const tail = offScale ? [] : bars.filter(({ to }) => to > line);
  return {
    height: 220,
    marginTop: 26,
    marginBottom: 40,
    marginLeft: 44,
    x: {
      label: `${name} (the last bar holds all larger values)`,
      labelAnchor: "center",
      labelArrow: false,
      ticks: 6,
    },
    y: { labelArrow: false, ticks: 4, ...y },
    marks: [
      Plot.rect(bars, {
        x1: "from",
        x2: "to",
        y1: 0,
        y2: "height",
        fill: "var(--neutral)",
        insetLeft: 0.5,
      }),
      Plot.rect(tail, {
        x1: (bar: Bar) => Math.max(bar.from, line),
        x2: "to",
        y1: 0,
        y2: "height",
        fill: "var(--highlight)",
      }),
      Plot.ruleY([0], { stroke: "var(--line-strong)" }),
      Plot.ruleX([line], { stroke: "var(--highlight)", strokeWidth: 2 }),
      Plot.text([line], {
        x: line,
        frameAnchor: "top",
        fill: "var(--highlight)",
        stroke: "var(--surface)",
        textAnchor: line > last / 2 ? "end" : "start",
        dx: line > last / 2 ? -6 : 6,
        text: () => `Observed: ${statisticText(observed)}${offScale ? " (off the scale)" : ""}`,
      }),
    ],
  };
}
