import * as Plot from "@observablehq/plot";
import type { Ends, Standing } from "arate";
import { domainFor, endsOf } from "./domain.ts";
import { LETTER, linesOf, tickText } from "./text.ts";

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
  /** It may run off the scale, so as not to crush the other rows. */
  wide?: boolean;
}

export const STANDING_COLORS: Record<Standing, string> = {
  shown: "var(--highlight)",
  "not-shown": "var(--text)",
  doubtful: "var(--warning)",
};
export const RIVAL_COLOR = "var(--line-strong)";

const LINE = 16;
const TOP = 26;
const BOTTOM = 42;
/** With less room than this for the marks, each row's words stand above them and not beside. */
const LEAST_AXIS = 220;
/** A column of labels that must wrap is at least this wide. */
const LEAST_LABEL = 220;

function axisFor(rows: IntervalRow[], reference: number): [number, number] {
  const domainOf = (some: IntervalRow[]): [number, number] =>
    domainFor([reference, ...endsOf(some)]);
  const [[from, to], [least, most]] = [domainOf(rows), domainOf(rows.filter(({ wide }) => !wide))];
  const room = most - least;
  if (to - from < 3 * room) return [from, to];
  return [Math.max(from, least - room / 4), Math.min(to, most + room / 4)];
}

type Span = Record<"lower" | "upper" | "x1" | "x2" | "y", number> &
  Pick<IntervalRow, "color" | "bold">;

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

interface Placed {
  left: Words[];
  right: Words[];
  placed: (IntervalRow & { y: number })[];
  height: number;
}

/** Places each row's words and marks, in pixels from the top. */
function layOut(rows: IntervalRow[], labelWidth: number, inColumns: boolean): Placed {
  const [left, right]: [Words[], Words[]] = [[], []];
  let top = TOP + (inColumns ? 6 : 0);
  const placed = rows.map((row) => {
    const labels = [
      ...linesOf(row.label, labelWidth).map((text) => ({ text, bold: row.bold })),
      ...linesOf(row.detail ?? "", labelWidth).map((text) => ({ text, muted: true })),
    ];
    const texts = [
      { text: row.text, bold: row.bold },
      { text: row.aside ?? "", muted: true },
    ].filter(({ text }) => text);
    const height = LINE * Math.max(labels.length, texts.length, 1);
    const stacked = (lines: Omit<Words, "y">[]): Words[] => {
      const start = inColumns ? top + (height - LINE * lines.length) / 2 : top;
      return lines.map((words, line) => ({ ...words, y: start + (line + 0.5) * LINE }));
    };
    left.push(...stacked(labels));
    right.push(...stacked(texts));
    const y = inColumns ? top + height / 2 : top + height + 8;
    top += height + (inColumns ? 13 : 25);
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
  const widthOf = (texts: (string | undefined)[]): number =>
    16 + LETTER * Math.max(...texts.map((text = "") => text.length));
  const textWidth = widthOf(rows.flatMap(({ text, aside }) => [text, aside]));
  const labelColumn = Math.min(
    widthOf(rows.flatMap(({ label, detail }) => [label, detail])),
    Math.max(LEAST_LABEL, 0.42 * width),
  );
  const inColumns = width - labelColumn - textWidth >= LEAST_AXIS;
  const [marginLeft, marginRight] = inColumns ? [labelColumn, textWidth] : [8, 8];
  const labelWidth = inColumns ? marginLeft - 12 : width - textWidth;
  const { left, right, placed, height } = layOut(rows, labelWidth, inColumns);
  const [from, to] = axisFor(rows, axis.reference);
  const spans = (part: "estimate" | "interval"): Span[] =>
    placed.flatMap(({ [part]: span, y, color, bold }) => {
      if (!span) return [];
      const [lower, upper] = [span.lower ?? -Infinity, span.upper ?? Infinity];
      return [{ lower, upper, x1: Math.max(lower, from), x2: Math.min(upper, to), y, color, bold }];
    });
  const [intervals, estimates] = [spans("interval"), spans("estimate")];
  const line = { x1: "x1", x2: "x2", y: "y", stroke: "color", strokeLinecap: "round" };
  // An end that is off the scale has an arrow.
  const arrows = (end: "lower" | "upper", x: number, rotate: number): Plot.Markish =>
    Plot.dot(
      intervals.filter(({ [end]: value }) => value < from || value > to),
      { x, y: "y", symbol: "triangle", rotate, r: 6, fill: "color" },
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
      inColumns ? Plot.gridX({ ticks: 5, stroke: "var(--line)", strokeOpacity: 0.7 }) : null,
      Plot.axisX({
        ticks: 5,
        tickSize: 3,
        tickFormat: tickText,
        color: "var(--text-muted)",
        label: linesOf(axis.title, width, 1)[0],
        labelAnchor: "center",
        labelArrow: false,
      }),
      // It keeps clear of words that stand above the marks.
      Plot.ruleX(inColumns ? [[TOP, height - BOTTOM]] : placed.map(({ y }) => [y - 8, y + 8]), {
        x: axis.reference,
        y1: ([top]) => top,
        y2: ([, bottom]) => bottom,
        stroke: "var(--text-muted)",
        strokeDasharray: "3 2",
      }),
      Plot.frame({ anchor: "bottom", stroke: "var(--line)" }),
      Plot.text([axis.reference === 0 ? "No effect" : "Effect tested"], {
        x: axis.reference,
        y: TOP - 10,
        textAnchor: inColumns ? "middle" : axis.reference < (from + to) / 2 ? "start" : "end",
        fill: "var(--text-muted)",
      }),
      Plot.ruleY(intervals, { ...line, strokeWidth: ({ bold }) => (bold ? 3.5 : 2) }),
      Plot.ruleY(estimates, { ...line, strokeWidth: 9 }),
      arrows("lower", from, -90),
      arrows("upper", to, 90),
      ...wordMarks(left, "left", -marginLeft),
      ...wordMarks(right, "right", marginRight),
    ],
  };
}
