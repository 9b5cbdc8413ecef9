import type { JSX } from "preact";
import {
  awaitingVerdict,
  cancelledAt,
  failure,
  progress,
  savedView,
  stale,
} from "../analyse/run.ts";
import type { Example } from "../data/index.ts";
import { Button, download, Notice, Prose } from "../ui/index.ts";
import { Cautions } from "./cautions.tsx";
import { chosenOf, ComparisonPicker, isSeveral, type ReportProps } from "./chosen.tsx";
import { Forest } from "./plots/intervals.tsx";
import { LeadFigure } from "./plots/lead-figure.tsx";
import { Overall, Verdict } from "./verdict.tsx";

/** An example must not pass for real data. */
function Story({ example }: { example: Example }): JSX.Element {
  const { origin, story, truth, fileName, csv } = example;
  return (
    <div class="story">
      <p>
        <strong>{origin}.</strong> {story} <strong>{truth}</strong>
      </p>
      <Button small kind="quiet" onClick={() => download(fileName, csv)}>
        Download this example
      </Button>
    </div>
  );
}

/** What a run has proved so far, or had when it was cancelled. */
function SoFar(): JSX.Element {
  const cancelled = cancelledAt.value;
  const reached =
    cancelled?.stage === "test"
      ? "This run reached no verdict."
      : "The verdict stands, but the intervals and the sensitivity analysis were not finished.";
  return (
    <>
      <Prose class="hint screen-only" text={progress.value?.proved} />
      <div aria-live="polite" class="only-when-filled">
        {cancelled && <Notice title="Cancelled">{`${reached} ${cancelled.proved ?? ""}`}</Notice>}
      </div>
    </>
  );
}

function Status({ shown }: { shown: ReportProps | null }): JSX.Element {
  const { comparison, own } = shown ? chosenOf(shown) : {};
  return (
    <div role="status" class="stack tight">
      {awaitingVerdict.value && <p class="verdict-sentence">Running the test…</p>}
      {!shown && !awaitingVerdict.value && !failure.value && !cancelledAt.value && (
        <p class="hint">The report appears here once you run the test.</p>
      )}
      {stale.value && (
        <p class="notice warning notice-title">
          Out of date: the set-up has changed since this report. Run the test again.
        </p>
      )}
      {shown && isSeveral(shown) && <Overall view={shown.view} />}
      {shown && !isSeveral(shown) && comparison && (
        <Verdict comparison={comparison} decision={own?.report.wording.decision} />
      )}
    </div>
  );
}

/** The report's opening. Its status element is always there, so that a verdict is announced. */
export function Finding(props: { shown: ReportProps | null; example?: Example }): JSX.Element {
  const { shown, example } = props;
  const several = !!shown && isSeveral(shown);
  const { comparison, own } = shown ? chosenOf(shown) : {};
  const figure = comparison && <LeadFigure comparison={comparison} own={own} />;
  // A doubt's cause and remedy stand with the verdict, above any figure.
  const isDoubted = shown?.view.cautions.some(({ undermines }) => undermines);
  return (
    <section class="stack loose" id="report-finding" aria-label="Finding">
      {example && <Story example={example} />}
      {savedView.value && (
        <p class="story">
          Read from {savedView.value.name}, without its data.
          {savedView.value.view.flows.length === 0 &&
            " The flow diagram and the texts need the data."}
        </p>
      )}
      {failure.value && (
        <Notice kind="error" title="The test could not be run">
          {failure.value.message}
        </Notice>
      )}
      <div class={comparison && !several ? "finding with-figure" : "finding"}>
        <div class="stack">
          <Status shown={shown} />
          <Prose class="hint" text={shown?.view.finding.scope} />
          <SoFar />
          {shown && isDoubted && <Cautions view={shown.view} />}
        </div>
        {shown && several ? <Forest view={shown.view} /> : figure}
      </div>
      {shown && !isDoubted && <Cautions view={shown.view} />}
      {shown && several && comparison && shown.view.pending === 0 && (
        <div class="one-comparison stack">
          <ComparisonPicker {...shown} label="Look at one comparison" />
          <div class="finding with-figure">
            <Verdict comparison={comparison} />
            {figure}
          </div>
        </div>
      )}
    </section>
  );
}
