import type { Progress } from "arate";
import type { JSX } from "preact";
import { inspection, isAboutDesign, reading, trialInput } from "../data/index.ts";
import { assignment } from "../design/state.ts";
import { Button, ErrorInView, Notice } from "../ui/index.ts";
import { bracketText, intervalText } from "./bracket-text.ts";
import { cancelledAt, cancelTest, failure, progress, runTest } from "./run.ts";
import { settingsProblem, usesDesignTest } from "./settings.ts";

function provedSoFar({ stage, brackets, intervals }: Progress): string {
  if (usesDesignTest.value) return "";
  if (stage === "interval") {
    const begun = intervals.some(({ lower, upper }) => isFinite(lower) || isFinite(upper));
    return begun ? ` It lies within ${intervals.map(intervalText).join("; ")}.` : "";
  }
  if (brackets.length === 0) return "";
  return ` The worst-case p-value lies in the range ${brackets.map(bracketText).join("; ")}.`;
}

/** The progress of a run, with a way to stop it; or what a cancelled one had reached. */
export function Working({ onCancel }: { onCancel(): void }): JSX.Element {
  const now = progress.value;
  const testing = usesDesignTest.value
    ? "Ranking the trial among its assignments"
    : "Searching for the worst case";
  const doing = now?.stage === "test" ? testing : "Finding the confidence interval";
  const cancel = (): void => {
    cancelTest();
    onCancel();
  };
  return (
    <>
      {now && (
        <div class="working screen-only">
          <progress value={now.fraction} aria-label={doing} />
          <Button small onClick={cancel}>
            Cancel
          </Button>
          <p class="hint">
            {doing}.{provedSoFar(now)}
          </p>
        </div>
      )}
      <div aria-live="polite" class="only-when-filled">
        {cancelledAt.value && (
          <Notice title="Cancelled">
            {cancelledAt.value.stage === "test"
              ? `This run reached no verdict.${provedSoFar(cancelledAt.value)}`
              : `The verdict stands, but the confidence interval was not finished.${provedSoFar(cancelledAt.value)}`}
          </Notice>
        )}
      </div>
    </>
  );
}

/** Why the test cannot be run yet, if it cannot. */
function obstacle(): string | null {
  if (reading.value) return "Reading the data.";
  const problems = inspection.value?.problems ?? [];
  if (!trialInput.value) {
    return `Settle the question in step ${problems.length > 0 && problems.every(isAboutDesign) ? 3 : 2} first.`;
  }
  if (!assignment.value) return "Say in step 3 how treatment was assigned.";
  return settingsProblem.value && "Correct the marked option first.";
}

export function RunControls(): JSX.Element {
  const reason = obstacle();
  return (
    <>
      <div class="row">
        <Button kind="primary" disabled={reason !== null} onClick={runTest}>
          Run test
        </Button>
        {reason && <span class="hint">{reason}</span>}
      </div>
      {failure.value && (
        <ErrorInView title="The test could not be run">{failure.value.message}</ErrorInView>
      )}
    </>
  );
}
