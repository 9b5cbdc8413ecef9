import type { Progress } from "arate";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { reading, trialInput } from "../data/index.ts";
import { Button, Notice } from "../ui/index.ts";
import { bracketText } from "./bracket-text.ts";
import { cancelledAt, cancelTest, failure, progress, runTest } from "./run.ts";
import { about, settingText } from "./settings.ts";

export function Assumptions({ lines }: { lines: readonly string[] }): JSX.Element {
  return (
    <Notice title="The test assumes">
      <ul>
        {lines.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </Notice>
  );
}

function provedSoFar({ stage, brackets }: Progress): string {
  if (stage !== "test" || brackets.length === 0) return "";
  return ` The worst-case p-value lies in the range ${brackets.map(bracketText).join("; ")}.`;
}

function Working({ now }: { now: Progress }): JSX.Element {
  const doing =
    now.stage === "test" ? "Searching for the worst case" : "Finding the confidence interval";
  return (
    <div class="stack tight">
      <progress value={now.fraction} aria-label={doing} />
      <p class="hint">
        {doing}.{provedSoFar(now)}
      </p>
    </div>
  );
}

export function RunControls(): JSX.Element {
  const buttons = useRef<HTMLDivElement>(null);
  const assumptions: Record<string, string[]> = about.value?.assumptions ?? {};
  const cancel = (): void => {
    cancelTest();
    buttons.current?.querySelector("button")?.focus();
  };
  return (
    <>
      <Assumptions
        lines={
          Object.entries(assumptions).find(([name]) => name === settingText("direction"))?.[1] ?? []
        }
      />
      <div class="row" ref={buttons}>
        <Button kind="primary" disabled={!trialInput.value} onClick={runTest}>
          Run test
        </Button>
        {progress.value && <Button onClick={cancel}>Cancel</Button>}
        {!trialInput.value && (
          <span class="hint">
            {reading.value ? "Reading the data." : "Settle the questions in step 2 first."}
          </span>
        )}
      </div>
      {progress.value && <Working now={progress.value} />}
      <div aria-live="polite" class="only-when-filled">
        {cancelledAt.value && (
          <Notice title="Cancelled">
            {cancelledAt.value.stage === "test"
              ? `This run reached no verdict.${provedSoFar(cancelledAt.value)}`
              : "The verdict stands, but the confidence interval was not finished."}
          </Notice>
        )}
      </div>
      {failure.value && (
        <Notice kind="error" title="The test could not be run">
          {failure.value}
        </Notice>
      )}
    </>
  );
}
