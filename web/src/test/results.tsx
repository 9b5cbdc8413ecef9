import type { JSX } from "preact";
import { Notice } from "../ui/index.ts";
import { CoreTable } from "./core-table.tsx";
import { GlpkCheck } from "./glpk-check.tsx";
import { OutcomeDetails } from "./outcome-details.tsx";
import { Assumptions } from "./run-controls.tsx";
import type { Shown } from "./run.ts";

export function Results({ shown }: { shown: Shown }): JSX.Element {
  const { result, outcomes, summary, assumptions } = shown.report;
  const several = outcomes.length > 1;
  return (
    <>
      {result.data.warnings.map((warning) => (
        <Notice key={warning} kind="warning">
          {warning}
        </Notice>
      ))}
      {several && <CoreTable table={summary} />}
      {result.outcomes.map((outcome, index) => {
        const report = outcomes[index];
        return (
          report && (
            <div key={index} class="stack outcome">
              {several && <h3>Outcome: {outcome.outcome}</h3>}
              <OutcomeDetails result={outcome} report={report} settings={result.settings} />
            </div>
          )
        );
      })}
      <GlpkCheck shown={shown} />
      <div class="print-only">
        <Assumptions lines={assumptions} />
      </div>
    </>
  );
}
