import type { Direction } from "arate";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { SelectField } from "../../ui/index.ts";
import type { OutcomeProps } from "../outcome-details.tsx";
import { DistributionPlot } from "./distribution.tsx";
import { IntervalsPlot } from "./intervals.tsx";
import { OutcomesPlot } from "./outcomes.tsx";
import { SizesPlot } from "./sizes.tsx";

export function Plots({ result, report, settings }: OutcomeProps): JSX.Element {
  const [picked, pick] = useState<Direction | null>(null);
  const available = (["raises", "lowers"] as const).filter((name) => report.plots[name]);
  const direction = [picked, result.test.worst_direction, ...available].find(
    (name) => name && report.plots[name],
  );
  const plots = direction && report.plots[direction];
  const tested = direction && result.test.directions[direction];
  return (
    <>
      {direction && available.length > 1 && (
        <div class="plots-direction screen-only">
          <SelectField
            label="Plot the worst case when"
            value={direction}
            onChange={pick}
            options={available.map((value) => ({
              value,
              label: `treatment ${value} reporting${value === result.test.worst_direction ? " (worst)" : ""}`,
            }))}
          />
        </div>
      )}
      {direction && (
        <p class="hint print-only">The worst case when treatment {direction} reporting:</p>
      )}
      <div class="plots">
        {report.plots.intervals.length > 0 && (
          <IntervalsPlot
            rows={report.plots.intervals}
            outcome={result.outcome}
            nullEffect={settings.null}
          />
        )}
        {plots && tested && (
          <>
            <OutcomesPlot outcomes={plots.outcomes} outcome={result.outcome} />
            <DistributionPlot plots={plots} />
            <SizesPlot
              sizes={plots.sizes}
              range={tested.always_reporters}
              level={settings.alpha - settings.beta}
            />
          </>
        )}
      </div>
    </>
  );
}
