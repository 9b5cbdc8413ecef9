import { plot, type PlotOptions } from "@observablehq/plot";

/** Describes a plot that is `width` pixels wide. Plot's own title, caption and legend are unused. */
export type PlotRecipe = (width: number) => PlotOptions;

/** Draws the plot as one labelled image that the content security policy admits. */
export function drawPlot(recipe: PlotRecipe, width: number, label: string): SVGSVGElement {
  const svg = plot({ ...recipe(width), width, figure: false }) as SVGSVGElement;
  // The policy blocks Plot's style element; blocks.css holds its rules.
  svg.querySelector("style")?.remove();
  // Plot labels its groups, which ARIA forbids for elements without a role.
  for (const part of svg.querySelectorAll("[aria-label]")) {
    part.setAttribute("data-mark", part.getAttribute("aria-label") ?? "");
    part.removeAttribute("aria-label");
  }
  svg.setAttribute("font-size", "13");
  svg.setAttribute("font-family", "inherit");
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", label);
  return svg;
}
