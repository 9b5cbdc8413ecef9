import type { JSX } from "preact";
import { blames, NumberField } from "../classroom/number-fields.tsx";
import { Fold, SelectField } from "../ui/index.ts";
import { NUMBERS, numbersIn, type NumberName, type PlanForm } from "./form.ts";
import { changeForm, failure, form, plan } from "./planning.ts";

type ChoiceName = Exclude<keyof PlanForm, NumberName>;

const CHOICES: { [Name in ChoiceName]: [label: string, Record<PlanForm[Name], string>] } = {
  question: [
    "Find",
    {
      size: "The size that I need",
      effect: "The least effect that a size can show",
      power: "The power of a given trial",
    },
  ],
  outcome: ["Outcome", { score: "A score", event: "Yes or no" }],
  assigned: ["Assign", { units: "One by one", clusters: "Whole clusters" }],
  method: [
    "Test",
    {
      design: "The design test",
      randomization: "Chang and Yu's test",
      asymptotic: "The large-sample test",
    },
  ],
  direction: [
    "The test assumes",
    {
      either: "One direction, unknown",
      raises: "Treatment never causes dropout",
      lowers: "Treatment never prevents dropout",
    },
  ],
  alternative: [
    "Sides",
    { "two-sided": "Two-sided", greater: "One-sided: a rise", less: "One-sided: a fall" },
  ],
};

function Choice({ name }: { name: ChoiceName }): JSX.Element {
  const [label, options] = CHOICES[name];
  return (
    <SelectField<string>
      label={label}
      value={form.value[name]}
      options={Object.entries(options).map(([value, text]) => ({ value, label: text }))}
      onChange={(value) => changeForm({ [name]: value })}
    />
  );
}

const isBlamed = (name: string): boolean =>
  blames(failure.value, name) || blames(failure.value, name.replace(/^(reporting)_.*/, "$1"));

function numberField(name: NumberName): JSX.Element {
  return (
    <NumberField
      key={name}
      {...NUMBERS[name]}
      invalid={isBlamed(name)}
      value={form.value[name]}
      onChange={(text) => changeForm({ [name]: text })}
    />
  );
}

export function PlanFields(): JSX.Element {
  const { main, more } = numbersIn(form.value);
  const choices = ["method", "direction", "alternative"] as const;
  return (
    <section class="card stack plan-fields" aria-label="The trial">
      <Choice name="question" />
      <div class="field-pairs">
        <Choice name="outcome" />
        <Choice name="assigned" />
        {main.map(numberField)}
      </div>
      <Fold title="The test, and other assumptions" needed={[...more, ...choices].some(isBlamed)}>
        <div class="field-pairs">{more.map(numberField)}</div>
        {choices.map((name) => (
          <Choice key={name} name={name} />
        ))}
      </Fold>
      {/* On a phone the answer is below the fields, so this keeps it in sight. */}
      <p class="plan-peek" aria-hidden="true">
        {failure.value ? "Check the marked field" : plan.value?.text.headline}
      </p>
    </section>
  );
}
