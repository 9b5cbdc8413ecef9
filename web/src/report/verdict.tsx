import type { ComparisonView, ReportView } from "arate";
import type { JSX } from "preact";
import { isRunning } from "../analyse/run.ts";
import { Prose, Typeset } from "../ui/index.ts";

/** A longer interval is set smaller, since it must not break. */
const MOST_LARGE_LETTERS = 15;

function Interval({ comparison }: { comparison: ComparisonView }): JSX.Element | null {
  const { interval_text: text, unit, interval_label: label } = comparison;
  const pending = !text && isRunning.value;
  if (!text && !pending) return null;
  return (
    <div>
      <p
        class={`verdict-interval${pending ? " pending" : text.length > MOST_LARGE_LETTERS ? " long" : ""}`}
      >
        {pending ? (
          <span class="verdict-unit">Finding the interval…</span>
        ) : (
          <>
            <span class="unbroken">{text}</span> {unit && <span class="verdict-unit">{unit}</span>}
          </>
        )}
      </p>
      <p class="hint">{label}</p>
    </div>
  );
}

interface Props {
  comparison: ComparisonView;
  /** Such as "The hypothesis of no effect is rejected at the 5% level." */
  decision?: string;
}

/** One comparison: any doubt, the interval, what it shows, and how far that holds. */
export function Verdict({ comparison, decision = "" }: Props): JSX.Element {
  const { standing, doubts, verdict, p_value: p, holm_p_value: holm } = comparison;
  return (
    <div class={`verdict ${standing}`}>
      {doubts.length > 0 && (
        <p class="verdict-doubt">
          <strong>In doubt:</strong> <Typeset text={`${doubts.join("; ")}.`} />
        </p>
      )}
      <Interval comparison={comparison} />
      <Prose class="verdict-sentence" text={verdict} />
      <div>
        <p>
          {p && <strong class="verdict-p unbroken">{p}.</strong>}{" "}
          <Typeset text={holm ? `With Holm’s adjustment, p = ${holm}.` : decision} />
        </p>
        <Prose class="hint" text={comparison.p_remark} />
      </div>
      <Prose class="verdict-breakdown" text={comparison.breakdown} />
    </div>
  );
}

/** For a screen reader, which gets nothing from the figure that has them. */
const MOST_SPOKEN = 8;

/** Several comparisons together. */
export function Overall({ view: { finding, comparisons } }: { view: ReportView }): JSX.Element {
  return (
    <div class={`verdict ${finding.standing}`}>
      <Prose class="verdict-sentence" text={finding.headline} />
      {comparisons.length <= MOST_SPOKEN && (
        <p class="visually-hidden">
          {comparisons.map(({ title, p_value: p }) => `${title}: ${p} before adjustment. `)}
        </p>
      )}
    </div>
  );
}
