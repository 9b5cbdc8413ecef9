import * as Plot from "@observablehq/plot";
import type { ComparisonView } from "arate";
import type { JSX } from "preact";
import { useCallback, useId, useState } from "preact/hooks";
import { Figure, Table, type PlotRecipe } from "../../ui/index.ts";
import { domainFor, endsOf } from "./domain.ts";
import { linesOf, tickText } from "./text.ts";

type Point = ComparisonView["defiers"][number];

const COLOR = "var(--treated)";
/** The slider's track in parts.css has the same margins. */
const MARGINS = { marginLeft: 48, marginRight: 16 };

function recipe(comparison: ComparisonView, chosen: Point, width: number): Plot.PlotOptions {
  const { defiers, breakdown_share: breakdown, null: reference } = comparison;
  const [low, high] = domainFor([reference, ...endsOf(defiers)]);
  const most = defiers.at(-1)?.share ?? 0;
  const span = (part: "estimate" | "interval"): Plot.AreaYOptions & Plot.RuleXOptions => ({
    x: "share",
    y1: (point: Point) => (point[part] ? (point[part].lower ?? low) : NaN),
    y2: (point: Point) => (point[part] ? (point[part].upper ?? high) : NaN),
  });
  const marked = breakdown === null ? [] : [breakdown];
  const isLate = (breakdown ?? 0) > most / 2;
  return {
    ...MARGINS,
    height: 270,
    marginTop: 28,
    marginBottom: 40,
    x: {
      domain: [0, most],
      ticks: 6,
      tickFormat: (share: number) => `${tickText(100 * share)}%`,
      label: "Share of defiers",
      labelAnchor: "center",
      labelArrow: false,
    },
    y: {
      domain: [low, high],
      ticks: 5,
      tickSize: 0,
      tickFormat: tickText,
      label: linesOf(comparison.axis_title, width, 1)[0],
      labelArrow: false,
    },
    marks: [
      Plot.gridY({ ticks: 5, stroke: "var(--line)", strokeOpacity: 0.7 }),
      Plot.areaY(defiers, { ...span("interval"), fill: COLOR, fillOpacity: 0.16 }),
      Plot.areaY(defiers, { ...span("estimate"), fill: COLOR, fillOpacity: 0.42 }),
      Plot.ruleY([reference], { strokeDasharray: "3 3" }),
      Plot.ruleX(marked, { stroke: "var(--highlight)", strokeWidth: 2 }),
      Plot.text(marked, {
        x: (share: number) => share,
        text: () => "Breakdown",
        frameAnchor: "top",
        textAnchor: isLate ? "end" : "start",
        dx: isLate ? -6 : 6,
        fill: "var(--highlight)",
        fontWeight: 650,
      }),
      Plot.ruleX([chosen], { ...span("interval"), strokeWidth: 2 }),
      Plot.ruleX([chosen], { ...span("estimate"), strokeWidth: 7, strokeLinecap: "round" }),
    ],
  };
}

const readingOf = ({ estimate_text, interval_text, p_text }: Point): [string, string][] => [
  ["Bounds", estimate_text],
  ["Large-sample interval", interval_text],
  ["Large-sample p-value", p_text],
];

/** It moves along the figure's axis, and rests only on the shares that the core worked out. */
function Slider(props: {
  points: Point[];
  chosen: Point;
  onChoose(share: number): void;
}): JSX.Element {
  const { points, chosen, onChoose } = props;
  const id = useId();
  const gap = (point: Point, share: number): number => Math.abs(point.share - share);
  const slide = (input: HTMLInputElement): void => {
    const share = input.valueAsNumber;
    const nearest = points.reduce((best, one) => (gap(one, share) < gap(best, share) ? one : best));
    input.valueAsNumber = nearest.share;
    onChoose(nearest.share);
  };
  const step = (event: KeyboardEvent): void => {
    const by = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    onChoose((points[points.indexOf(chosen) + by] ?? chosen).share);
  };
  return (
    <div class="defiers-slider">
      <input
        id={id}
        type="range"
        class="screen-only"
        step="any"
        min={0}
        max={points.at(-1)?.share}
        value={chosen.share}
        aria-valuetext={[
          chosen.share_text,
          ...readingOf(chosen).map((pair) => pair.join(" ")),
        ].join(", ")}
        onInput={(event) => slide(event.currentTarget)}
        onKeyDown={step}
      />
      <dl>
        {[["", chosen.share_text], ...readingOf(chosen)].map(([name, text]) => (
          <div key={name}>
            <dt>{name || <label for={id}>Share of defiers</label>}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

/** The bounds and their interval against the share of defiers. */
export function DefiersPlot({ comparison }: { comparison: ComparisonView }): JSX.Element | null {
  const points = comparison.defiers;
  const [share, setShare] = useState<number | null>(null);
  const chosen = points.find((point) => point.share === share) ?? points[0];
  const plot = useCallback<PlotRecipe>(
    (width) => (chosen ? recipe(comparison, chosen, width) : {}),
    [comparison, chosen],
  );
  if (!chosen || points.length < 2) return null;
  return (
    <Figure
      title="If dropout goes both ways"
      description="Defiers are reporters whom treatment moves the other way. The breakdown has a safeguard for small samples, so it can come before the interval reaches the dashed line."
      plot={plot}
      control={<Slider points={points} chosen={chosen} onChoose={setShare} />}
      legend={[
        { label: "Bounds", color: COLOR, opacity: 0.55 },
        { label: "Large-sample interval", color: COLOR, opacity: 0.2 },
        {
          label: comparison.null === 0 ? "No effect" : "Effect tested",
          color: "var(--text)",
          shape: "dashed",
        },
      ]}
      fileName="arate-defiers"
    >
      <Table
        caption="Bounds by share of defiers"
        hideCaption
        columns={[
          { label: "Share" },
          ...readingOf(chosen).map(([label]) => ({ label, numeric: true })),
        ]}
        rows={points.map((point) => [
          point.share_text,
          ...readingOf(point).map(([, text]) => text),
        ])}
      />
    </Figure>
  );
}
