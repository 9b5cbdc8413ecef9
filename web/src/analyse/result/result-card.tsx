import type { Finding, Report, Wording } from "arate";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { examples } from "../../data/example-list.ts";
import { FigureNotes } from "../../ui/index.ts";
import { FindingPlot } from "../plots/finding.tsx";
import type { OutcomeProps } from "../plots/plots.tsx";
import { SeveralPlot } from "../plots/several.tsx";
import { Working } from "../run-controls.tsx";
import {
  awaitingVerdict,
  cancelledAt,
  failure,
  hasVerdict,
  shown,
  stale,
  type Shown,
} from "../run.ts";
import { Cautions, isSerious } from "./cautions.tsx";
import { CoreTable } from "./core-table.tsx";
import { Fold } from "./fold.tsx";
import { GlpkCheck } from "./glpk-check.tsx";
import { OutcomeFolds } from "./outcome-folds.tsx";

function Verdict({ finding, wording }: { finding: Finding; wording?: Wording }): JSX.Element {
  return (
    <div class={`verdict ${stale.value ? "out-of-date" : finding.standing}`}>
      <p class="verdict-headline">{finding.headline}</p>
      {wording && (
        <p>
          {wording.p_value && <strong class="verdict-p">{wording.p_value}</strong>}{" "}
          {wording.decision}
        </p>
      )}
      <p class="hint">{finding.scope}</p>
    </div>
  );
}

function outcomesOf({ result, outcomes }: Report): OutcomeProps[] {
  return result.outcomes.flatMap((outcome, index) => {
    const report = outcomes[index];
    return report ? [{ result: outcome, report, settings: result.settings }] : [];
  });
}

function List({ lines }: { lines: string[] }): JSX.Element {
  return (
    <ul>
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
}

function Details({ current }: { current: Shown }): JSX.Element {
  const { result, overview, assumptions } = current.report;
  const outcomes = outcomesOf(current.report);
  const only = outcomes.length === 1 ? outcomes[0] : undefined;
  const warnings = result.data.warnings.map((text) => ({ text }));
  const gathered = outcomes.flatMap(({ result: { outcome, advice } }) =>
    advice.filter(isSerious).map((one) => ({ ...one, text: `${outcome}: ${one.text}` })),
  );
  return (
    <>
      {!only && <CoreTable table={overview} />}
      <div class="folds">
        <Cautions cautions={[...(only ? result.advice : gathered), ...warnings]} />
        {only ? (
          <OutcomeFolds {...only}>
            <GlpkCheck shown={current} />
          </OutcomeFolds>
        ) : (
          outcomes.map((outcome, index) => (
            <Fold key={index} lazy title={outcome.result.outcome} hint="This outcome in full">
              <div class="finding">
                <Verdict finding={outcome.report.finding} wording={outcome.report.wording} />
                <FindingPlot {...outcome} />
              </div>
              <div class="folds">
                <Cautions cautions={outcome.result.advice} />
                <OutcomeFolds {...outcome} />
              </div>
            </Fold>
          ))
        )}
        <Fold title="Assumptions">
          <List lines={assumptions} />
          {!only && <GlpkCheck shown={current} />}
        </Fold>
        {result.data.notes.length > 0 && (
          <Fold title="How the file was read" hint={result.data.steps.join(" ")}>
            <List lines={result.data.notes} />
          </Fold>
        )}
      </div>
    </>
  );
}

/** The finding beside its figure, and then all else folded away. */
export function ResultCard(): JSX.Element {
  const current = hasVerdict.value ? shown.value : null;
  const testing = awaitingVerdict.value;
  const card = useRef<HTMLElement>(null);
  const takeFocus = (): void => card.current?.focus({ preventScroll: true });
  // A run folds the steps, and with them the button that had the focus. The card scrolls again when
  // the verdict comes, since until then the page may be too short to bring it to the top.
  useEffect(() => {
    if (testing) takeFocus();
    // An error is brought into view instead.
    if ((testing || current) && !failure.peek()) card.current?.scrollIntoView({ block: "start" });
  }, [testing, current !== null]);

  const outcomes = current ? outcomesOf(current.report) : [];
  const only = outcomes.length === 1 ? outcomes[0] : undefined;
  // Its description is folded away with the first step, and an example must not pass for real data.
  const origin = examples.find(({ id }) => id === current?.input.dataset.example)?.description;
  const { finding, summary } = current?.report ?? {};
  const notes = [origin, finding?.headline, finding?.scope, ...(summary?.notes ?? [])].filter(
    (note) => note !== undefined,
  );
  const empty = !current && !testing && !cancelledAt.value;
  return (
    <section
      class={empty ? "visually-hidden" : "card stack result"}
      aria-label="Result"
      ref={card}
      tabIndex={-1}
    >
      <FigureNotes.Provider value={notes}>
        <div class="finding">
          <div class="stack">
            {origin && <p class="hint">Example. {origin.split(":")[0]}.</p>}
            {/* The page's one status element is there from the start, so that it is announced. */}
            <div role="status" class="stack tight">
              {testing && <p class="hint">Running the test.</p>}
              {current && stale.value && (
                <p class="notice warning notice-title">
                  Out of date: the data or the options have changed since this result. Run the test
                  again.
                </p>
              )}
              {current && (
                <Verdict finding={current.report.finding} wording={only?.report.wording} />
              )}
            </div>
            <Working onCancel={takeFocus} />
          </div>
          {only && <FindingPlot {...only} />}
          {outcomes.length > 1 && <SeveralPlot outcomes={outcomes} />}
        </div>
        {current && <Details current={current} />}
      </FigureNotes.Provider>
    </section>
  );
}
