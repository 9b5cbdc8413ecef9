import "../classroom/classroom.css";
import "./plan.css";
import type { TrialPlan } from "arate";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { CopyButton, FigureNotes, Notice, Table } from "../ui/index.ts";
import { PlanFields } from "./plan-fields.tsx";
import { changeForm, failure, plan, progress } from "./planning.ts";
import { PowerCurve } from "./power-curve.tsx";

function Confirmation({ plan }: { plan: TrialPlan }): JSX.Element {
  const checking = progress.value !== null;
  const tone = plan.confirmed ? " confirmed" : "";
  return (
    <div class={`row plan-check${tone}`}>
      <p aria-live="polite">
        {checking ? "Checking this by simulating the real test…" : plan.text.confirmation}
      </p>
      {checking && <progress class="grows" value={progress.value ?? 0} aria-label="Simulated" />}
    </div>
  );
}

function Answer({ plan }: { plan: TrialPlan }): JSX.Element {
  const { text } = plan;
  const none = plan.power === null;
  return (
    <section class="card stack" aria-label="The answer">
      <div class="plan-answers">
        <div class={`stack tight plan-own${none ? " none" : ""}`} aria-live="polite">
          <h2>{text.headline}</h2>
          <p>{text.answer}</p>
        </div>
        <div class="plan-usual">
          <h3>
            The usual calculation <strong>{text.usual_headline}</strong>
          </h3>
          <p>{text.usual}</p>
        </div>
      </div>
      {!none && <Confirmation plan={plan} />}
      {plan.curve.length > 0 && (
        <FigureNotes.Provider value={[text.answer, ...text.assumptions]}>
          <PowerCurve plan={plan} />
        </FigureNotes.Provider>
      )}
    </section>
  );
}

function Reasons({ plan: { text } }: { plan: TrialPlan }): JSX.Element {
  const { caption, columns, rows } = text.gaps;
  return (
    <>
      <section class="card stack plan-gaps" aria-label={caption}>
        <h2>{caption}</h2>
        <p>{text.gap_cost}</p>
        <Table
          caption="The answer at other gaps"
          hideCaption
          columns={columns.map((label, column) => ({ label, numeric: column > 1 }))}
          rows={rows}
        />
      </section>
      <section class="card stack" aria-label="What the plan assumes">
        <h2>What the plan assumes</h2>
        <ul class="plan-assumptions">
          {text.assumptions.map((assumption) => (
            <li key={assumption}>{assumption}</li>
          ))}
        </ul>
        <CopyButton text={[text.answer, text.confirmation, ...text.assumptions].join(" ")}>
          Copy the plan as text
        </CopyButton>
      </section>
    </>
  );
}

export function PlanView(): JSX.Element {
  useEffect(() => void changeForm({}), []);
  return (
    <div class="stack">
      <div class="stack tight">
        <h1>How many do I need?</h1>
        <p class="bench-lead">
          Size a trial so that its finding stands even if dropping out depends on the outcome.
        </p>
      </div>
      <div class="bench">
        <PlanFields />
        <div class="stack">
          {failure.value && <Notice kind="error">{failure.value.message}</Notice>}
          {plan.value && <Answer plan={plan.value} />}
          {plan.value && <Reasons plan={plan.value} />}
        </div>
      </div>
    </div>
  );
}
