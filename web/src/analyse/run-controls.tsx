import type { JSX } from "preact";
import { inspection, isAboutDesign, reading, trialInput } from "../data/index.ts";
import { assignment } from "../design/state.ts";
import { Button, ErrorInView, Notice } from "../ui/index.ts";
import { cancelledAt, cancelTest, failure, progress, runTest } from "./run.ts";
import { settingsProblem } from "./settings.ts";

/** The progress of a run, with a way to stop it; or what a cancelled one had reached. */
export function Working({ onCancel }: { onCancel(): void }): JSX.Element {
  const now = progress.value;
  const doing = now?.activity || "Reading the data";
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
            {doing}. {now.proved}
          </p>
        </div>
      )}
      <div aria-live="polite" class="only-when-filled">
        {cancelledAt.value && (
          <Notice title="Cancelled">
            {cancelledAt.value.stage === "test"
              ? `This run reached no verdict. ${cancelledAt.value.proved ?? ""}`
              : `The verdict stands, but the confidence interval was not finished. ${cancelledAt.value.proved ?? ""}`}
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
