import type { JSX } from "preact";
import { Plots, type OutcomeProps } from "../plots/plots.tsx";
import { IntervalsPlot } from "../plots/intervals.tsx";
import { CoreTable } from "./core-table.tsx";
import { Fold } from "./fold.tsx";

/** One outcome's details. The command line's text has the same sections, in the same order. */
export function OutcomeFolds(props: OutcomeProps & { children?: JSX.Element }): JSX.Element {
  const { result, report, settings, children } = props;
  const { wording, attrition, baselines, comparison, plots } = report;
  return (
    <>
      <Fold title="What this means" hint="The p-value and the interval, explained">
        <p>{wording.meaning}</p>
        {wording.p_value_note && (
          <p>
            <strong>The p-value:</strong> {wording.p_value_note}
          </p>
        )}
        {wording.interval && (
          <p>
            <strong>{wording.interval}</strong> {wording.interval_note}
          </p>
        )}
      </Fold>
      <Fold
        title="Who dropped out"
        hint={baselines ? "Reporting rates and baselines" : "Reporting rates"}
      >
        <CoreTable table={attrition} />
        {baselines && <CoreTable table={baselines} />}
      </Fold>
      <Fold title="Other methods" hint="The naive difference and Lee bounds">
        <CoreTable table={comparison} />
        {plots.intervals.length > 0 && (
          <IntervalsPlot
            rows={plots.intervals}
            outcome={result.outcome}
            nullEffect={settings.null}
          />
        )}
      </Fold>
      <Fold title="Method" hint="The guarantee and the diagnostics">
        <p>{wording.method}</p>
        <p>{wording.guarantee}</p>
        <Plots {...props} />
        {children}
      </Fold>
    </>
  );
}
