import { plot, type PlotOptions } from "@observablehq/plot";
import type { Drawing } from "arate";

/** Describes a plot that is `width` pixels wide. Plot's own title, caption and legend are unused. */
export type PlotRecipe = (width: number) => PlotOptions;

/** The page's own plot, or a figure of the core's. */
export type Panel = (width: number) => PlotOptions | SVGSVGElement;

/** The core's drawing that is nearest to `width`, scaled to it and in the page's colours. */
export function coreFigure(drawings: Drawing[], width: number): SVGSVGElement {
  const misfit = (one: Drawing): number => Math.abs(Math.log(one.width / width));
  const nearest = drawings.reduce((best, one) => (misfit(one) < misfit(best) ? one : best));
  const parsed = new DOMParser().parseFromString(nearest.svg, "text/html");
  const svg = document.adoptNode(parsed.body.firstElementChild as SVGSVGElement);
  for (const mark of svg.querySelectorAll<SVGElement>("[data-ink]")) {
    mark.setAttribute(
      mark.hasAttribute("stroke") ? "stroke" : "fill",
      `var(--${mark.dataset.ink})`,
    );
  }
  svg.classList.add("core-figure");
  svg.setAttribute("width", String(width));
  svg.setAttribute("height", String((svg.viewBox.baseVal.height * width) / nearest.width));
  return svg;
}

function ownPlot(options: PlotOptions, width: number): SVGSVGElement {
  const svg = plot({ ...options, width, figure: false }) as SVGSVGElement;
  // The policy blocks Plot's style element; blocks.css holds its rules.
  svg.querySelector("style")?.remove();
  // Plot labels its groups, which ARIA forbids for elements without a role.
  for (const group of svg.querySelectorAll("[aria-label]")) {
    group.setAttribute("data-mark", group.getAttribute("aria-label") ?? "");
    group.removeAttribute("aria-label");
  }
  return svg;
}

/** Draws the panel as one labelled image that the content security policy admits. */
export function drawPlot(panel: Panel, width: number, label: string): SVGSVGElement {
  const made = panel(width);
  const svg = made instanceof SVGSVGElement ? made : ownPlot(made, width);
  svg.setAttribute("font-size", "13");
  svg.setAttribute("font-family", "inherit");
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", label);
  return svg;
}
