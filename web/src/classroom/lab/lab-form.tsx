import type { JSX } from "preact";
import { Checkbox, Fold, numberOrText, SelectField } from "../../ui/index.ts";
import { blames, NumberField } from "../number-fields.tsx";
import { CHOICES, NUMBERS, SWITCHES, type NumberName } from "./fields.ts";
import { PAPER } from "./presets.ts";
import { changeForm, failure, form } from "./simulation.ts";

const TRIAL: NumberName[] = ["n", "treated", "effect", "always", "if", "if_shift"];
const DEFIERS: NumberName[] = ["if_control", "if_control_shift", "defiers", "groups"];
const DESIGN: NumberName[] = [
  "cluster_size",
  "cluster_correlation",
  "size_variation",
  "baseline_correlation",
  "blocks",
  "block_correlation",
];

function Numbers({ names }: { names: NumberName[] }): JSX.Element {
  return (
    <div class="field-pairs">
      {names.map((name) => (
        <NumberField
          key={name}
          {...NUMBERS[name]}
          invalid={blames(failure.value, name)}
          value={form.value[name]}
          onChange={(text) => changeForm({ [name]: text })}
        />
      ))}
    </div>
  );
}

const anySet = (names: NumberName[]): boolean =>
  names.some((name) => numberOrText(form.value[name]) !== Number(PAPER[name]));

export function LabFields(): JSX.Element {
  const forced = anySet([...DESIGN, "defiers"]) || form.value.within;
  return (
    <section class="card stack" aria-label="The simulated trials">
      <Numbers names={TRIAL} />
      <div>
        <Fold title="Defiers and groups" needed={anySet(DEFIERS)}>
          <Numbers names={DEFIERS} />
          {(["opposite", "within"] as const).map((name) => (
            <Checkbox
              key={name}
              label={SWITCHES[name]}
              value={form.value[name]}
              onChange={(value) => changeForm({ [name]: value })}
            />
          ))}
        </Fold>
        <Fold title="Clusters, blocks and a baseline" needed={anySet(DESIGN)}>
          <Numbers names={DESIGN} />
        </Fold>
        <Fold title="The test and the simulation" needed={blames(failure.value, "reps")}>
          <SelectField
            {...CHOICES.method}
            hint={forced ? "Only the design test can use these settings." : undefined}
            disabled={forced}
            value={forced ? "design" : form.value.method}
            onChange={(method) => changeForm({ method })}
          />
          <SelectField
            {...CHOICES.direction}
            value={form.value.direction}
            onChange={(direction) => changeForm({ direction })}
          />
          <Numbers names={["spread", "reps"]} />
        </Fold>
      </div>
    </section>
  );
}
