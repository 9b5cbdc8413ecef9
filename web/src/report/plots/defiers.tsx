import type { ComparisonView } from "arate";
import type { JSX } from "preact";
import { useCallback, useId, useState } from "preact/hooks";
import { coreFigure, Figure, Table, type Panel } from "../../ui/index.ts";

type Point = ComparisonView["defiers"][number];

const COLOR = "var(--treated)";

/** Marks the share numbered `at` on the core's two bands, whose points go out and come back. */
function withChosen(svg: SVGSVGElement, at: number): SVGSVGElement {
  for (const [band, { points }] of svg.querySelectorAll("polygon").entries()) {
    const [lower, upper] = [points.getItem(at), points.getItem(points.length - 1 - at)];
    const mark = svg.appendChild(document.createElementNS(svg.namespaceURI, "path"));
    mark.setAttribute("d", `M${lower.x} ${lower.y}V${upper.y}`);
    mark.setAttribute("stroke", "var(--text)");
    mark.setAttribute("stroke-width", band === 0 ? "2" : "7");
    mark.setAttribute("stroke-linecap", "round");
  }
  return svg;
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
  const { defiers: points, figures } = comparison;
  const [share, setShare] = useState<number | null>(null);
  const at = Math.max(
    0,
    points.findIndex((point) => point.share === share),
  );
  const chosen = points[at];
  const plot = useCallback<Panel>(
    (width) => withChosen(coreFigure(figures.defiers, width), at),
    [figures, at],
  );
  if (!chosen || figures.defiers.length === 0) return null;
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
