import * as Plot from "@observablehq/plot";
import type { OutcomeResult } from "arate";
import { percent } from "../../ui/index.ts";
import { ARM_NAMES, colorOf } from "./arms.tsx";

/** The room that the dropouts take at the right of a plot of the arms. */
export const DROPOUTS_WIDTH = 116;

const COLUMNS = 12;
const STEP = 8;
/** With more dropouts than a block holds, a ring stands for a share of the arm. */
const MOST_RINGS = 72;

/** Each arm's dropouts as rings: one for each unit if they are few, or else one for each 1% or 2%. */
export function dropoutMarks(
  counts: OutcomeResult["counts"],
  asUnits: boolean,
  word: string,
): Plot.Markish[] {
  const arms = ARM_NAMES.map((arm) => {
    const lost = counts[arm] - counts[`${arm}_reported`];
    return { arm, lost, share: lost / counts[arm] };
  });
  const countsUnits = asUnits && arms.every(({ lost }) => lost <= MOST_RINGS);
  const perWhole = arms.every(({ share }) => 100 * share <= MOST_RINGS) ? 100 : 50;
  return arms.flatMap((one) => {
    const rings = countsUnits ? one.lost : Math.round(perWhole * one.share);
    const place = { fy: "arm", frameAnchor: "bottom-right" } as const;
    const start = DROPOUTS_WIDTH - COLUMNS * STEP;
    return [
      ...Array.from({ length: rings }, (_, ring) =>
        Plot.dot([one], {
          ...place,
          dx: start + STEP * ((ring % COLUMNS) + 0.5),
          dy: -STEP * (Math.floor(ring / COLUMNS) + 0.5),
          r: 2.7,
          stroke: colorOf(one),
          strokeWidth: 1.1,
        }),
      ),
      Plot.text([one], {
        ...place,
        dx: start,
        dy: -STEP * Math.ceil(rings / COLUMNS) - 5,
        textAnchor: "start",
        text: () => `${percent(one.share)} ${word}`,
        fill: colorOf(one),
      }),
    ];
  });
}
