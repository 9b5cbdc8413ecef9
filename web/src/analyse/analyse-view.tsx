import "./analyse.css";
import { inspect } from "arate";
import type { JSX } from "preact";
import { connectData, DataColumns, dataset, DataSource, inspection } from "../data/index.ts";
import { DesignFields } from "../design/design-fields.tsx";
import { designSummary } from "../design/state.ts";
import { Step } from "../ui/index.ts";
import { Exports } from "./exports.tsx";
import { folded, toggle, type StepName } from "./folding.ts";
import { ResultCard } from "./result/result-card.tsx";
import { RunControls } from "./run-controls.tsx";
import { awaitingVerdict, hasVerdict, shown, stale } from "./run.ts";
import { openSavedResult, SavedResultNotice } from "./saved-result.tsx";
import { SettingsFields, settingsSummary } from "./settings-fields.tsx";
import { loadAbout } from "./settings.ts";

/** Call once, when the page starts: a file can be dropped on any view. */
export function connectAnalyse(): void {
  connectData({
    inspect: (bytes, options, signal) => inspect(bytes, { ...options, signal }),
    openSavedResult: (text) => void openSavedResult(text),
  });
  loadAbout();
}

function finished(step: StepName, summary: string): Parameters<typeof Step>[0]["finished"] {
  if (!folded.value) return undefined;
  return { summary, folded: folded.value.includes(step), onToggle: () => toggle(step) };
}

function columnsSummary(): string {
  const outcomes = inspection.value?.outcomes.map(({ column }) => column) ?? [];
  return `${outcomes.join(", ")} by ${inspection.value?.treatment?.column}`;
}

function Inputs(): JSX.Element {
  const data = dataset.value;
  const upToDate = awaitingVerdict.value || (hasVerdict.value && !stale.value);
  return (
    <div class="stack steps screen-only">
      <Step
        number={1}
        title="Choose your data"
        finished={finished("data", data?.name ?? "")}
        footer={<SavedResultNotice />}
      >
        <DataSource />
      </Step>
      <Step
        number={2}
        title="Check the columns"
        waiting={!data && "Choose a file or an example first."}
        finished={finished("columns", columnsSummary())}
      >
        <DataColumns />
      </Step>
      <Step
        number={3}
        title="How was treatment assigned?"
        waiting={!data && "One by one, within blocks, or by cluster."}
        finished={finished("design", designSummary.value)}
      >
        <DesignFields />
      </Step>
      <Step
        number={4}
        title="Run the test"
        waiting={!data && "The defaults suit most trials."}
        finished={finished("settings", settingsSummary())}
        footer={!(upToDate && folded.value?.includes("settings")) && <RunControls />}
      >
        <SettingsFields />
      </Step>
    </div>
  );
}

export function AnalyseView(): JSX.Element {
  const current = hasVerdict.value ? shown.value : null;
  return (
    <div class="stack loose">
      <div class="stack tight screen-only">
        <h1>Test a trial in which people dropped out</h1>
        <p class="lead">
          When dropping out depends on treatment, comparing those who remain is biased. arate finds
          the effect on those who would have reported either way, whoever they are. Your data never
          leave this device. <a href="#learn">Learn how it works</a>.
        </p>
      </div>
      <p class="print-only print-title">arate report: {current?.input.dataset.name}</p>
      <Inputs />
      <ResultCard />
      {current && (
        <section class="card stack" aria-labelledby="report-title">
          <h2 id="report-title">Report it</h2>
          <Exports shown={current} />
        </section>
      )}
    </div>
  );
}
