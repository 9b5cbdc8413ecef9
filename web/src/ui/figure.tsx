import { createContext, type ComponentChildren, type JSX, type RefObject } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Notice } from "./blocks.tsx";
import { Button } from "./button.tsx";
import { download } from "./download.ts";
import { drawPlot } from "./draw-plot.ts";
import { figureAsPng, figureAsSvg, panelsOf, type FigureContent } from "./figure-file.tsx";
import { Legend } from "./legend.tsx";

/** The notes that the downloads of every figure inside it carry. */
export const FigureNotes = createContext<readonly string[]>([]);

/** For a plot that has never been on screen, and may yet be printed. */
const UNSEEN_WIDTH = 360;

interface FigureProps extends FigureContent {
  /** A line or two on how to read the plot. */
  description?: ComponentChildren;
  /** Stands right under the plot, and changes it. */
  control?: ComponentChildren;
  /** The downloads' name, without an extension. */
  fileName: string;
  /** The text equivalent: what the plot shows, in sentences or a table. */
  children: ComponentChildren;
}

/** The element's width at a root font size of 16px, so that plots grow with the page's text. */
function usePlotWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const measure = (): void => {
      const zoom = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
      // A hidden plot has no width, and keeps its drawing for printing.
      setWidth((before) => Math.floor(target.clientWidth / zoom) || before || UNSEEN_WIDTH);
    };
    measure();
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(target);
    return () => observer.disconnect();
  }, []);
  return width;
}

/** A plot with its legend, text equivalent and downloads. It is redrawn when `plot` changes. */
export function Figure(props: FigureProps): JSX.Element {
  const { title, description, plot, below, legend, fileName, children } = props;
  const content = { ...props, notes: useContext(FigureNotes) };
  const holder = useRef<HTMLDivElement>(null);
  const width = usePlotWidth(holder);
  const [pngFailed, setPngFailed] = useState(false);

  useLayoutEffect(() => {
    if (width === 0) return;
    const drawings = panelsOf(props).map((panel) => drawPlot(panel, width, title));
    for (const svg of drawings) svg.style.width = "100%";
    holder.current?.replaceChildren(...drawings);
  }, [plot, below, width, title]);

  const saveSvg = (): void => download(`${fileName}.svg`, figureAsSvg(content), "image/svg+xml");
  const savePng = (): Promise<void> =>
    figureAsPng(content).then(
      (png) => download(`${fileName}.png`, png, "image/png"),
      () => setPngFailed(true),
    );

  return (
    <figure class="figure stack tight" aria-label={title}>
      <figcaption>
        <span class="figure-title">{title}</span>
        {description && <p class="hint">{description}</p>}
      </figcaption>
      <div class="figure-plot" ref={holder} />
      {props.control}
      {legend && <Legend entries={legend} />}
      <div class="figure-tools">
        <details>
          <summary>Show as text</summary>
          <div class="stack tight">{children}</div>
        </details>
        <div class="row">
          <Button kind="quiet" small aria-label={`Download SVG: ${title}`} onClick={saveSvg}>
            ↓ SVG
          </Button>
          <Button kind="quiet" small aria-label={`Download PNG: ${title}`} onClick={savePng}>
            ↓ PNG
          </Button>
        </div>
      </div>
      {pngFailed && <Notice kind="error">This browser made no PNG. Download the SVG.</Notice>}
    </figure>
  );
}
