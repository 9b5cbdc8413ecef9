import { render } from "preact";
import { drawPlot, type Panel } from "./draw-plot.ts";
import { Swatch, SWATCH_SIZE, type LegendEntry } from "./legend.tsx";

const WIDTH = 720;
const MARGIN = 16;
const LINE = 22;
const NOTE_LINE = 15;
const PNG_SCALE = 3;

export interface FigureContent {
  title: string;
  plot: Panel;
  /** A second panel, with axes of its own. */
  below?: Panel;
  legend?: readonly LegendEntry[];
  /** What the figure rests on, for a file that will travel without the page. */
  notes?: readonly string[];
}

export function panelsOf({ plot, below }: FigureContent): Panel[] {
  return below ? [plot, below] : [plot];
}

function linesOf(notes: readonly string[]): string[] {
  return notes.join(" ").match(/\S.{0,124}(?=\s|$)|\S{125}/gu) ?? [];
}

/** Replaces the page's colour tokens, which a file cannot refer to, by their light values. */
function resolveColors(svg: Element): void {
  const probe = document.body.appendChild(document.createElement("div"));
  probe.className = "light";
  const theme = getComputedStyle(probe);
  const valueOf = (token: string): string =>
    theme.getPropertyValue(token === "--plot-background" ? "--surface" : token).trim();
  for (const element of [svg, ...svg.querySelectorAll("*")]) {
    for (const name of ["fill", "stroke", "color"]) {
      const token = element.getAttribute(name)?.match(/^var\((.+)\)$/)?.[1];
      if (token) element.setAttribute(name, valueOf(token));
    }
  }
  probe.remove();
}

/** The figure with its title and legend, dark on white and of one size whatever the screen. */
function composeFile(content: FigureContent): SVGSVGElement {
  const { title, legend = [], notes = [] } = content;
  let top = MARGIN + LINE;
  const drawings = panelsOf(content).map((panel) => {
    const drawing = drawPlot(panel, WIDTH, title);
    drawing.setAttribute("x", String(MARGIN));
    drawing.setAttribute("y", String(top));
    drawing.setAttribute("overflow", "visible");
    top += Number(drawing.getAttribute("height"));
    return drawing;
  });
  const legendTop = top + MARGIN / 2;
  const notesTop = legendTop + legend.length * LINE;
  const lines = linesOf(notes);
  const width = WIDTH + 2 * MARGIN;
  const height = Math.ceil(notesTop + lines.length * NOTE_LINE + MARGIN);

  const holder = document.createElement("div");
  render(
    <svg
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      font-family="'Source Sans 3', Calibri, Helvetica, Arial, sans-serif"
      font-size="12"
      fill="currentColor"
    >
      <title>{title}</title>
      <rect width={width} height={height} fill="var(--surface)" />
      <text x={MARGIN} y={MARGIN + 12} font-size="15" font-weight="bold">
        {title}
      </text>
      {legend.map((entry, index) => (
        <g key={index} transform={`translate(${MARGIN} ${legendTop + index * LINE})`}>
          <Swatch {...entry} />
          <text x={SWATCH_SIZE + 8} y="12">
            {entry.label}
          </text>
        </g>
      ))}
      {lines.map((line, index) => (
        <text key={index} x={MARGIN} y={notesTop + (index + 1) * NOTE_LINE} font-size="11">
          {line}{" "}
        </text>
      ))}
    </svg>,
    holder,
  );
  const file = holder.firstElementChild as SVGSVGElement;
  file.setAttribute("color", "var(--text)");
  file.append(...drawings);
  resolveColors(file);
  return file;
}

export function figureAsSvg(content: FigureContent): string {
  const text = new XMLSerializer().serializeToString(composeFile(content));
  // Labels come from users' files, and XML has no way to write most control characters.
  return text.replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

export async function figureAsPng(content: FigureContent): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(figureAsSvg(content))}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  canvas.width = image.width * PNG_SCALE;
  canvas.height = image.height * PNG_SCALE;
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("No image was made.")))),
  );
}
