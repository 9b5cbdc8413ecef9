import type { JSX } from "preact";
import { Drawer } from "../../data/index.ts";
import {
  Button,
  ErrorInView,
  Notice,
  numberOrText,
  SelectField,
  Step,
  TextField,
} from "../../ui/index.ts";
import { PAPER, PRESETS, type LabForm } from "./presets.ts";
import { Rates, summaryOf } from "./rates.tsx";
import { changeForm, failure, form, running, start, stop, tally } from "./simulation.ts";

type Labelled = [name: Exclude<keyof LabForm, "direction" | "method">, label: string, hint: string];

const FIELDS: Labelled[] = [
  ["n", "Units", "In both arms together."],
  ["treated", "Units treated", "The rest are controls."],
  ["effect", "Effect", "On always-reporters, in standard deviations."],
  [
    "always",
    "Share of always-reporters",
    "They report in either arm: the controls' reporting rate.",
  ],
  ["if", "Share of if-reporters", "They report only if treated, and add to that rate."],
  ["if_shift", "How if-reporters differ", "Their outcomes' lead, in standard deviations."],
  ["spread", "Spread of treated outcomes", "At 1, the effect is the same for all."],
  ["reps", "Trials to simulate", "More give steadier rates."],
];

const DESIGN_FIELDS: Labelled[] = [
  ["blocks", "Blocks", "Each has its own lottery. For pairs, half the units or clusters."],
  [
    "block_correlation",
    "Correlation within blocks",
    "The share of the variance that lies between blocks.",
  ],
  ["baseline_correlation", "Correlation with a baseline", "At 0 there is no baseline."],
  ["cluster_size", "Cluster size", "The mean. At 1, units are assigned one by one."],
  [
    "cluster_correlation",
    "Correlation within clusters",
    "The intraclass correlation; often 0.05 to 0.2.",
  ],
  [
    "size_variation",
    "Variation in cluster size",
    "At 50%, sizes run from half the mean to 1.5 times it.",
  ],
];

function Fields({ fields }: { fields: Labelled[] }): JSX.Element {
  return (
    <>
      {fields.map(([name, label, hint]) => (
        <TextField
          key={name}
          label={label}
          hint={hint}
          error={failure.value?.options.includes(name) ? failure.value.message : undefined}
          value={form.value[name]}
          onChange={(text) => changeForm({ [name]: text })}
        />
      ))}
    </>
  );
}

function Design(): JSX.Element {
  const grouped = DESIGN_FIELDS.some(
    ([name]) => numberOrText(form.value[name]) !== Number(PAPER[name]),
  );
  const chosen = PRESETS.find(
    (preset) =>
      JSON.stringify({ ...preset.form, reps: form.value.reps }) === JSON.stringify(form.value),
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
      {chosen && <Notice>{chosen.note}</Notice>}
      <div class="grid">
        <Fields fields={FIELDS} />
        <SelectField
          label="Assumed direction"
          hint="In these trials, treatment never causes dropout."
          value={form.value.direction}
          onChange={(direction) => changeForm({ direction })}
          options={[
            { value: "raises", label: "It never causes dropout" },
            { value: "either", label: "Direction unknown" },
          ]}
        />
        <SelectField
          label="Test to simulate"
          hint="Blocks, clusters or a baseline need the design test."
          disabled={grouped}
          value={grouped ? "design" : form.value.method}
          onChange={(method) => changeForm({ method })}
          options={[
            { value: "randomization", label: "Chang and Yu's test" },
            { value: "design", label: "The design test" },
          ]}
        />
      </div>
      <Drawer summary="Blocks, clusters and a baseline" needed={grouped}>
        <div class="grid">
          <Fields fields={DESIGN_FIELDS} />
        </div>
      </Drawer>
    </>
  );
}

function Run(): JSX.Element {
  const [done, wanted] = [tally.value?.reps ?? 0, Number(numberOrText(form.value.reps))];
  const idleLabel = done > 0 && done < wanted ? "Go on" : "Simulate";
  return (
    <>
      <div class="row">
        <Button kind="primary" onClick={running.value ? stop : start}>
          {running.value ? "Stop" : idleLabel}
        </Button>
        <span class="hint">
          {numberOrText(form.value.effect) === 0
            ? "With no effect, every rejection is an error."
            : "With an effect, the rejection rate is the power."}{" "}
          Each test is at the 5% level; this one uses 1,000 draws.
        </span>
      </div>
      {running.value && <progress value={done} max={wanted || 1} aria-label="Trials simulated" />}
      {failure.value && <ErrorInView>{failure.value.message}</ErrorInView>}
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
