import * as Plot from "@observablehq/plot";
import type { DirectionResult, SizeRow } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Figure, Table, type PlotRecipe } from "../../ui/index.ts";

interface Props {
  sizes: SizeRow[];
  range: DirectionResult["always_reporters"];
  /** The test rejects when every p-value is at most this. */
  level: number;
}

function recipe({ sizes, range, level }: Props): Plot.PlotOptions {
  const firstKept = range.fewest_kept ?? range.fewest_possible;
  // Most of the removed range is cut from the axis, or the kept range would be a sliver.
  const shownRemoved = Math.min(
    firstKept - range.fewest_possible,
    Math.ceil((range.most_possible - firstKept + 2) / 2),
  );
  const [left, right] = [firstKept - shownRemoved - 0.5, range.most_possible + 0.5];
  const top = Math.min(1, 1.15 * Math.max(level, ...sizes.map(({ proved }) => proved)));
  const removed = shownRemoved > 0 ? [0] : [];
  const span = { x1: (size: SizeRow) => size.fewest - 0.5, x2: (size: SizeRow) => size.most + 0.5 };
  return {
    height: 220,
    marginTop: 26,
    marginBottom: 40,
    marginLeft: 44,
    x: {
      domain: [left, right],
      label: "Number of always-reporters",
      labelAnchor: "center",
      labelArrow: false,
      ticks: Math.min(5, right - left),
      tickFormat: (tick: number) => (Number.isInteger(tick) ? tick.toLocaleString("en") : ""),
    },
    y: { domain: [0, top], label: "Worst-case p-value", labelArrow: false, ticks: 4 },
    marks: [
      Plot.rect(removed, { x1: left, x2: firstKept - 0.5, y1: 0, y2: top, fill: "var(--line)" }),
      Plot.text(removed, {
        x: (left + firstKept - 0.5) / 2,
        y: top / 2,
        stroke: "var(--line)",
        fill: "currentColor",
        text: () => `Removed:\n${range.fewest_possible} to ${firstKept - 1}`,
      }),
      Plot.rect(sizes, {
        ...span,
        y1: "found",
        y2: "proved",
        fill: "var(--treated)",
        fillOpacity: 0.18,
      }),
      Plot.ruleY(sizes, { ...span, y: "proved", stroke: "var(--treated)", strokeWidth: 2 }),
      Plot.dot(sizes, {
        x: (size: SizeRow) => (size.fewest + size.most) / 2,
        y: "found",
        r: sizes.length > 60 ? 1.5 : 3,
        fill: "var(--highlight)",
      }),
      Plot.ruleY([level], { strokeDasharray: "4 3" }),
    ],
  };
}

export function SizesPlot(props: Props): JSX.Element {
  const { sizes, range } = props;
  const plot = useCallback<PlotRecipe>(() => recipe(props), [sizes]);
  return (
    <Figure
      title="The p-value by number of always-reporters"
      description="For each number, the true worst case lies between the dot and the line above it, which is lowered only as far as the verdict needs. The pretest removes numbers that the reporting rates make implausible."
      plot={plot}
      legend={[
        { label: "Best found", color: "var(--highlight)", shape: "dot" },
        { label: "Proved upper limit", color: "var(--treated)", shape: "line" },
        { label: "Rejects at or below", color: "var(--text)", shape: "dashed" },
        { label: "Removed by the pretest", color: "var(--line)" },
      ]}
      fileName="arate-sizes"
    >
      <p>
        The data allow {range.fewest_possible} to {range.most_possible} always-reporters. The
        pretest keeps {range.fewest_kept} to {range.most_possible}.
      </p>
      <Table
        caption="Worst-case p-value by number of always-reporters"
        hideCaption
        columns={[
          { label: "Always-reporters" },
          { label: "Best found", numeric: true },
          { label: "Proved at most", numeric: true },
        ]}
        rows={sizes.map((size) => [
          size.fewest === size.most ? size.fewest : `${size.fewest} to ${size.most}`,
          size.found_text,
          size.proved_text,
        ])}
      />
    </Figure>
  );
}
