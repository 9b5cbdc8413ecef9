import "../classroom.css";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button, ErrorInView, numberOrText, Table } from "../../ui/index.ts";
import { differences } from "./fields.ts";
import { LabFields } from "./lab-form.tsx";
import { PRESETS } from "./presets.ts";
import { Rates, summaryOf } from "./rates.tsx";
import { changeForm, failure, form, kept, latest, running, start, stop } from "./simulation.ts";

function Presets(): JSX.Element {
  // Its note stays while the settings are changed, since it may say what to change.
  const [last, setLast] = useState(PRESETS[0]);
  const unchanged = last && differences(last.form, form.value).length === 0;
  return (
    <div class="stack tight">
      <div class="row presets" role="group" aria-label="Presets">
        {PRESETS.map((preset) => (
          <Button
            key={preset.label}
            small
            aria-pressed={unchanged && preset === last}
            onClick={() => {
              setLast(preset);
              changeForm({ ...preset.form, reps: form.value.reps });
            }}
          >
            {preset.label}
          </Button>
        ))}
      </div>
      <p class="hint preset-note" aria-live="polite">
        {!unchanged && <strong>Before your changes: </strong>}
        {last?.note}
      </p>
    </div>
  );
}

function Changes(): JSX.Element | null {
  const rows = kept.value ? differences(kept.value.form, form.value) : [];
  if (!kept.value) return null;
  if (rows.length === 0) return <p class="hint">Kept. Change a setting, and simulate again.</p>;
  return (
    <Table
      caption="What differs between the runs"
      columns={[{ label: "Setting" }, { label: "Kept run" }, { label: "This run" }]}
      rows={rows}
    />
  );
}

function Run(): JSX.Element {
  const run = latest.value;
  const [done, wanted] = [run?.tally.reps ?? 0, Number(numberOrText(form.value.reps))];
  const idleLabel = done > 0 && done < wanted ? "Go on" : "Simulate";
  return (
    <section class="card stack bench-result" aria-label="Rejection rates">
      <div class="row">
        <Button kind="primary" onClick={running.value ? stop : start}>
          {running.value ? "Stop" : idleLabel}
        </Button>
        {!running.value && (run || kept.value) && (
          <Button onClick={() => (kept.value = run === kept.value ? null : run)}>
            {run && run !== kept.value ? "Keep this run to compare" : "Forget the kept run"}
          </Button>
        )}
        {running.value && (
          <progress class="grows" value={done} max={wanted || 1} aria-label="Trials simulated" />
        )}
      </div>
      {failure.value && <ErrorInView>{failure.value.message}</ErrorInView>}
      <Rates latest={run} kept={kept.value === run ? null : kept.value} />
      <p aria-live="polite" class="only-when-filled">
        {!running.value && run && summaryOf(run)}
      </p>
      <Changes />
      <p class="hint">
        {numberOrText(form.value.effect) === 0
          ? "With no effect, every rejection is an error."
          : "With an effect, the rejection rate is the power."}{" "}
        Each test is at the 5% level; this one uses 1,000 draws.
      </p>
    </section>
  );
}

export function LabView(): JSX.Element {
  return (
    <div class="stack">
      <div class="stack tight">
        <h1>Simulation lab</h1>
        <p class="bench-lead">
          Simulate trials whose truth you know, and watch tests succeed and fail. To size a real
          trial, use <a href="#plan">Plan</a>.
        </p>
      </div>
      <Presets />
      <div class="bench">
        <LabFields />
        <Run />
      </div>
    </div>
  );
}
