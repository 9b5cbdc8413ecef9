import "./test.css";
import { inspect } from "arate";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { connectData, DataColumns, dataset, DataSource } from "../data/index.ts";
import { Step } from "../ui/index.ts";
import { Exports } from "./exports.tsx";
import { Results } from "./results.tsx";
import { RunControls } from "./run-controls.tsx";
import { hasVerdict, shown } from "./run.ts";
import { openSavedResult, SavedResultNotice } from "./saved-result.tsx";
import { SettingsFields } from "./settings-fields.tsx";
import { loadAbout } from "./settings.ts";
import { Verdict } from "./verdict.tsx";

/** Call once, when the page starts: a file can be dropped on any view. */
export function connectTest(): void {
  connectData({
    inspect: (bytes, options, signal) => inspect(bytes, { ...options, signal }),
    openSavedResult: (text) => void openSavedResult(text),
  });
  loadAbout();
}

export function TestView(): JSX.Element {
  const current = hasVerdict.value ? shown.value : null;
  const verdict = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (current) verdict.current?.scrollIntoView({ block: "nearest" });
  }, [current !== null]);

  return (
    <div class="stack loose">
      <div class="stack tight screen-only">
        <h1>Test a trial in which people dropped out</h1>
        <p class="lead">
          When dropping out depends on treatment, comparing those who remain is biased. This test
          looks at the <em>always-reporters</em>, who would report in either arm, and takes the
          worst case over who they might be. Your data never leave this device.{" "}
          <a href="#learn">Learn how it works</a>.
        </p>
      </div>
      <p class="print-only print-title">arate report: {current?.input.dataset.name}</p>
      <div class="stack screen-only">
        <Step number={1} title="Choose your data">
          <DataSource />
          <SavedResultNotice />
        </Step>
        <Step
          number={2}
          title="Check the columns"
          waiting={!dataset.value && "Choose a file or an example first."}
        >
          <DataColumns />
        </Step>
        <Step
          number={3}
          title="Run the test"
          waiting={!dataset.value && "The defaults suit most trials."}
        >
          <SettingsFields />
          <RunControls />
        </Step>
      </div>
      <Step number={4} title="Read the result">
        <div ref={verdict}>
          <Verdict />
        </div>
        {current && <Results shown={current} />}
      </Step>
      <Step
        number={5}
        title="Report it"
        waiting={!current && "A paragraph, tables and files for your paper."}
      >
        {current && <Exports shown={current} />}
      </Step>
    </div>
  );
}
