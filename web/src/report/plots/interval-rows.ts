import * as Plot from "@observablehq/plot";
import type { Ends, Standing } from "arate";
import { linesOf, tickText } from "./text.ts";

export interface IntervalRow {
  label: string;
  /** In smaller type under the label. */
  detail?: string;
  /** The interval in words, and a second line under it. */
  text: string;
  aside?: string;
  estimate: Ends | null;
  interval: Ends | null;
  color: string;
  bold?: boolean;
}

export const STANDING_COLORS: Record<Standing, string> = {
  shown: "var(--highlight)",
  "not-shown": "var(--text)",
  doubtful: "var(--warning)",
};
export const RIVAL_COLOR = "var(--line-strong)";

const LINE = 16;
const TOP = 20;
const BOTTOM = 42;
/** In a narrower plot, each row's words stand above its marks. */
const LEAST_WIDTH_FOR_COLUMNS = 620;

/** An axis that holds every finite value, with room to spare. */
export function domainFor(values: (number | null | undefined)[]): [number, number] {
  const finite = values.filter((value) => typeof value === "number");
  const [least, most] = [Math.min(...finite), Math.max(...finite)];
  const margin = 0.06 * (most - least) || 1;
  return [least - margin, most + margin];
}

interface Words {
  text: string;
  y: number;
  bold?: boolean;
  muted?: boolean;
}

function wordMarks(words: Words[], frameAnchor: "left" | "right", dx: number): Plot.Markish[] {
  return [false, true].map((bold) =>
    Plot.text(
      words.filter((each) => !!each.bold === bold),
      {
        y: "y",
        text: "text",
        frameAnchor,
        dx,
        fontWeight: bold ? 650 : 400,
        fill: ({ muted }: Words) => (muted ? "var(--text-muted)" : "var(--text)"),
        stroke: "var(--surface)",
        strokeWidth: 5,
      },
    ),
  );
}

/** Places each row's words and marks, in pixels from the top. */
function layOut(rows: IntervalRow[], labelWidth: number, inColumns: boolean) {
  const [left, right]: [Words[], Words[]] = [[], []];
  let top = TOP;
  const placed = rows.map((row) => {
    const labels = [
      ...linesOf(row.label, labelWidth).map((text) => ({ text, bold: row.bold })),
      ...linesOf(row.detail ?? "", labelWidth).map((text) => ({ text, muted: true })),
    ];
    const texts = [
      { text: row.text, bold: row.bold },
      { text: row.aside ?? "", muted: true },
    ].filter(({ text }) => text);
    const at = (words: Omit<Words, "y">, line: number): Words => ({
      ...words,
      y: top + (line + 0.5) * LINE,
    });
    left.push(...labels.map(at));
    right.push(...texts.map(at));
    const height = LINE * Math.max(labels.length, texts.length, 1);
    const y = inColumns ? top + height / 2 : top + height + 8;
    top += height + (inColumns ? 13 : 21);
    return { ...row, y };
  });
  return { left, right, placed, height: top + BOTTOM - 4 };
}

/** Rows on one axis: a line for each interval, and a bar or a dot for its bounds or estimate. */
export function intervalRows(
  rows: IntervalRow[],
  axis: { title: string; reference: number },
  width: number,
): Plot.PlotOptions {
  const inColumns = width >= LEAST_WIDTH_FOR_COLUMNS;
  const longest = Math.max(...rows.flatMap(({ text, aside = "" }) => [text.length, aside.length]));
  const textWidth = 14 + 6.8 * longest;
  const [marginLeft, marginRight] = inColumns ? [0.36 * width, textWidth] : [0, 0];
  const labelWidth = inColumns ? marginLeft - 12 : width - textWidth;
  const { left, right, placed, height } = layOut(rows, labelWidth, inColumns);
  const ends = rows.flatMap(({ estimate, interval }) => [estimate, interval]);
  const [from, to] = domainFor([
    axis.reference,
    ...ends.flatMap((one) => [one?.lower, one?.upper]),
  ]);
  const spans = (part: "estimate" | "interval") =>
    placed.flatMap(({ [part]: span, y, color }) =>
      span ? [{ ...span, x1: span.lower ?? from, x2: span.upper ?? to, y, color }] : [],
    );
  const [intervals, estimates] = [spans("interval"), spans("estimate")];
  const line = { x1: "x1", x2: "x2", y: "y", stroke: "color", strokeLinecap: "round" };
  // An infinite end runs to the edge, with an arrow.
  const arrows = (end: "lower" | "upper", x: number, rotate: number): Plot.Markish =>
    Plot.dot(
      intervals.filter((span) => span[end] === null),
      { x, y: "y", symbol: "triangle", rotate, r: 4, fill: "color" },
    );
  return {
    height,
    marginTop: TOP,
    marginBottom: BOTTOM,
    marginLeft,
    marginRight,
    x: { domain: [from, to] },
    y: { type: "identity", axis: null },
    color: { type: "identity" },
    marks: [
      Plot.gridX({ ticks: 5, stroke: "var(--line)", strokeOpacity: 0.7 }),
      Plot.axisX({
        ticks: 5,
        tickSize: 0,
        tickFormat: tickText,
        color: "var(--text-muted)",
        label: linesOf(axis.title, width, 1)[0],
        labelAnchor: "center",
        labelArrow: false,
      }),
      Plot.ruleX([axis.reference], { stroke: "var(--text-muted)", strokeDasharray: "3 3" }),
      Plot.text([axis.reference === 0 ? "No effect" : "Effect tested"], {
        x: axis.reference,
        y: TOP - 9,
        fill: "var(--text-muted)",
      }),
      Plot.ruleY(intervals, { ...line, strokeWidth: 2 }),
      Plot.ruleY(estimates, { ...line, strokeWidth: 8 }),
      arrows("lower", from, -90),
      arrows("upper", to, 90),
      ...wordMarks(left, "left", -marginLeft),
      ...wordMarks(right, "right", marginRight),
    ],
  };
}
