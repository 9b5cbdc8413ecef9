import type { Advice, OutcomeReport, OutcomeResult, Settings } from "arate";
import type { JSX } from "preact";
import { Button, Notice } from "../ui/index.ts";
import { CoreTable } from "./core-table.tsx";
import { Plots } from "./plots/plots.tsx";
import { runTest } from "./run.ts";
import { changeSettings } from "./settings.ts";

function AdviceNotice({ advice: { kind, text, remedy } }: { advice: Advice }): JSX.Element {
  return (
    <Notice kind={kind === "direction-left-out" ? "note" : "warning"}>
      <p>{text}</p>
      {remedy && (
        <div>
          <Button
            small
            onClick={() => {
              changeSettings(remedy.options);
              void runTest();
            }}
          >
            {remedy.label}
          </Button>
        </div>
      )}
    </Notice>
  );
}

export interface OutcomeProps {
  result: OutcomeResult;
  report: OutcomeReport;
  settings: Settings;
}

export function OutcomeDetails(props: OutcomeProps): JSX.Element {
  const { wording, attrition, comparison } = props.report;
  const notes = [
    ["The p-value", wording.p_value_note],
    ["The interval", wording.interval_note],
    ["Method", wording.method],
    ["Guarantee", wording.guarantee],
  ];
  return (
    <>
      <p>{wording.meaning}</p>
      {props.result.advice.map((advice) => (
        <AdviceNotice key={advice.text} advice={advice} />
      ))}
      <dl class="notes">
        {notes.map(
          ([term, text]) =>
            text && (
              <div key={term}>
                <dt>{term}</dt>
                <dd>{text}</dd>
              </div>
            ),
        )}
      </dl>
      <CoreTable table={comparison} />
      <p class="hint">
        The naive difference is biased when dropping out depends on treatment. Lee's interval needs
        a large sample, and takes the direction from the reporting rates.
      </p>
      <CoreTable table={attrition} />
      <Plots {...props} />
    </>
  );
}
