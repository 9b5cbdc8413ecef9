import type { Direction, OutcomeReport, OutcomeResult, Settings } from "arate";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { SelectField } from "../../ui/index.ts";
import { DistributionPlot } from "./distribution.tsx";
import { MarginsPlot } from "./margins.tsx";
import { OutcomesPlot } from "./outcomes.tsx";
import { SizesPlot } from "./sizes.tsx";

export interface OutcomeProps {
  result: OutcomeResult;
  report: OutcomeReport;
  settings: Settings;
}

/** Not "raises" and "lowers", which would read as the effect's sign. */
const ASSUMING = {
  raises: "treatment never causes dropout",
  lowers: "treatment never prevents dropout",
};

/** The diagnostics of whichever test was used. */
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
              label: `${ASSUMING[value]}${value === result.test.worst_direction ? " (worst)" : ""}`,
            }))}
          />
        </div>
      )}
      {direction && <p class="hint print-only">The worst case when {ASSUMING[direction]}:</p>}
      <div class="plots">
        {report.plots.margins && (
          <MarginsPlot
            margins={report.plots.margins}
            assuming={ASSUMING[report.plots.margins.direction]}
          />
        )}
        {plots && tested && (
          <>
            <OutcomesPlot
              arms={report.plots.arms}
              outcomes={plots.outcomes}
              outcome={result.outcome}
            />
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
