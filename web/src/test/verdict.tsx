import type { Report } from "arate";
import type { JSX } from "preact";
import { awaitingVerdict, progress, shown, stale } from "./run.ts";

function Verdicts({ report }: { report: Report }): JSX.Element {
  const several = report.outcomes.length > 1;
  return (
    <>
      {several && <p class="hint">Each outcome by itself, before Holm's adjustment:</p>}
      {report.result.outcomes.map(({ outcome, test }, index) => {
        const wording = report.outcomes[index]?.wording;
        return (
          <div key={index} class={`verdict ${stale.value ? "out-of-date" : test.decision}`}>
            {several && <p class="verdict-outcome">{outcome}</p>}
            <p class="verdict-headline">{wording?.headline}</p>
            <p class="verdict-numbers">
              {wording?.p_value && <span>{wording.p_value}</span>}{" "}
              {wording?.interval && <span>{wording.interval}</span>}
              {!wording?.interval && progress.value && (
                <span class="hint">Finding the interval…</span>
              )}
            </p>
          </div>
        );
      })}
    </>
  );
}

/** The page's one status element. It is there from the start, so that screen readers announce it. */
export function Verdict(): JSX.Element {
  const testing = awaitingVerdict.value;
  return (
    <div role="status" class="stack tight">
      {testing && <p class="hint">Running the test.</p>}
      {!testing && !shown.value && <p class="hint">The verdict will appear here.</p>}
      {!testing && stale.value && (
        <p class="notice warning notice-title">
          Out of date: the data or the options have changed since this result. Run the test again.
        </p>
      )}
      {!testing && shown.value && <Verdicts report={shown.value.report} />}
    </div>
  );
}
