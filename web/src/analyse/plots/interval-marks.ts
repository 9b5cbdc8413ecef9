import * as Plot from "@observablehq/plot";

export interface DrawnInterval {
  row: string | number;
  /** Null for an infinite end. */
  lower: number | null;
  upper: number | null;
  color: string;
  text: string;
}

/** An axis that holds every finite value, with room to spare. */
export function domainFor(values: (number | null | undefined)[]): [number, number] {
  const finite = values.filter((value) => typeof value === "number");
  const [least, most] = [Math.min(...finite), Math.max(...finite)];
  const margin = 0.15 * (most - least) || 1;
  return [least - margin, most + margin];
}

/** Each interval as a line under its own text. An infinite end runs to the edge, with an arrow. */
export function intervalMarks(
  intervals: DrawnInterval[],
  [left, right]: [number, number],
  strokeWidth: number,
): Plot.Markish[] {
  const start = ({ lower }: DrawnInterval): number => lower ?? left;
  const end = ({ upper }: DrawnInterval): number => upper ?? right;
  const arrow = { y: "row", fill: "color", fontSize: 12 + 2 * strokeWidth };
  const middle = (one: DrawnInterval): number => (start(one) + end(one)) / 2;
  const place = (one: DrawnInterval): string => {
    const share = (middle(one) - left) / (right - left);
    return share < 0.25 ? "start" : share > 0.75 ? "end" : "middle";
  };
  // Text near an edge of the plot grows inward.
  const labels = (
    [
      ["start", start],
      ["middle", middle],
      ["end", end],
    ] as const
  ).map(([textAnchor, x]) =>
    Plot.text(
      intervals.filter((one) => place(one) === textAnchor),
      {
        x,
        y: "row",
        dy: -10 - strokeWidth,
        text: "text",
        textAnchor,
        fill: "color",
        stroke: "var(--surface)",
        strokeWidth: 7,
        fontWeight: 600,
        fontSize: 13,
      },
    ),
  );
  return [
    Plot.ruleY(intervals, {
      y: "row",
      x1: start,
      x2: end,
      stroke: "color",
      strokeWidth,
      strokeLinecap: "round",
    }),
    Plot.text(
      intervals.filter(({ lower }) => lower === null),
      { ...arrow, x: left, text: () => "◀" },
    ),
    Plot.text(
      intervals.filter(({ upper }) => upper === null),
      { ...arrow, x: right, text: () => "▶" },
    ),
    ...labels,
  ];
}
