import type { JSX } from "preact";
import { Button, Notice, SelectField, Step, TextField } from "../../ui/index.ts";
import { PRESETS, type LabForm } from "./presets.ts";
import { Rates, summaryOf } from "./rates.tsx";
import { changeForm, failure, form, running, start, stop, tally } from "./simulation.ts";

const FIELDS: [name: Exclude<keyof LabForm, "direction">, label: string, hint: string][] = [
  ["n", "Units", "In both arms together."],
  ["treated", "Units treated", "The rest are controls."],
  ["effect", "Effect", "On always-reporters, in standard deviations."],
  ["always", "Share of always-reporters", "The controls' reporting rate."],
  ["if", "Share of if-reporters", "How much treatment adds to that rate."],
  ["if_shift", "How if-reporters differ", "Their outcomes' lead, in standard deviations."],
  ["spread", "Spread of treated outcomes", "At 1, the effect is the same for all."],
  ["reps", "Trials to simulate", "More give steadier rates."],
];

function Design(): JSX.Element {
  const chosen = PRESETS.find(
    (preset) => JSON.stringify(preset.form) === JSON.stringify(form.value),
  );
  return (
    <>
      <div class="row" role="group" aria-label="Presets">
        {PRESETS.map((preset) => (
          <Button
            key={preset.label}
            small
            aria-pressed={preset === chosen}
            onClick={() => changeForm(preset.form)}
          >
            {preset.label}
          </Button>
        ))}
      </div>
      <div class="grid">
        {FIELDS.map(([name, label, hint]) => (
          <TextField
            key={name}
            label={label}
            hint={hint}
            value={form.value[name]}
            onChange={(text) => changeForm({ [name]: text })}
          />
        ))}
        <SelectField
          label="Assumed direction"
          hint="In truth, treatment raises reporting."
          value={form.value.direction}
          onChange={(direction) => changeForm({ direction })}
          options={[
            { value: "raises", label: "Treatment raises reporting" },
            { value: "either", label: "Either way" },
          ]}
        />
      </div>
      {chosen && <Notice>{chosen.note}</Notice>}
    </>
  );
}

function Run(): JSX.Element {
  const [done, wanted] = [tally.value?.reps ?? 0, Number(form.value.reps)];
  const idleLabel = done > 0 && done < wanted ? "Go on" : "Simulate";
  return (
    <>
      <div class="row">
        <Button kind="primary" onClick={running.value ? stop : start}>
          {running.value ? "Stop" : idleLabel}
        </Button>
        <span class="hint">
          {Number(form.value.effect) === 0
            ? "With no effect, every rejection is an error."
            : "With an effect, the rejection rate is the power."}{" "}
          Each test is at the 5% level; this one uses 1,000 draws.
        </span>
      </div>
      {running.value && <progress value={done} max={wanted || 1} aria-label="Trials simulated" />}
      {failure.value && <Notice kind="error">{failure.value}</Notice>}
      <p aria-live="polite" class="only-when-filled">
        {!running.value && tally.value && summaryOf(tally.value)}
      </p>
      {tally.value && <Rates tally={tally.value} />}
    </>
  );
}

export function LabView(): JSX.Element {
  return (
    <div class="stack loose">
      <div class="stack tight">
        <h1>Simulation lab</h1>
        <p class="lead">
          Simulate many trials with normal outcomes and watch how often each test rejects. Use it to
          see a test fail, or as a power calculator for a trial that you plan.
        </p>
      </div>
      <Step number={1} title="Design the trials">
        <Design />
      </Step>
      <Step number={2} title="Watch the rejection rates">
        <Run />
      </Step>
    </div>
  );
}
