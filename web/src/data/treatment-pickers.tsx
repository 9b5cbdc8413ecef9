import type { JSX } from "preact";
import { columnChoices, shown, type InspectionProps } from "./columns.ts";
import { countOf, Picker } from "./controls.tsx";
import { asksFor, choices, choose } from "./state.ts";
import type { InspectedTreatment } from "./types.ts";

function ArmPickers({ treatment }: { treatment: InspectedTreatment }): JSX.Element {
  const offered = treatment.levels.map(({ value, label, count }) => ({
    value,
    text: `${label === value ? value : `${value}: ${label}`} (${countOf(count, "row")})`,
  }));
  const arms = {
    treated: shown(choices.value.treated, offered, treatment.treated),
    control: shown(choices.value.control, offered, treatment.control),
  };
  const picker = (arm: keyof typeof arms, other: keyof typeof arms, label: string): JSX.Element => (
    <Picker
      label={label}
      value={arms[arm]}
      choices={offered}
      invalid={arms[arm] === "" && asksFor(arm)}
      onChoose={(value) => {
        // Taking the other arm's value swaps the two.
        const opposite = value === arms[other] ? arms[arm] : arms[other];
        choose({ [arm]: value, [other]: opposite || undefined });
      }}
    />
  );
  return (
    <>
      {picker("treated", "control", "Treated arm")}
      {picker("control", "treated", "Control arm")}
    </>
  );
}

export function TreatmentPickers({ inspection }: InspectionProps): JSX.Element {
  const offered = columnChoices(inspection);
  return (
    <div class="data-fields">
      <Picker
        label="Treatment column"
        value={shown(choices.value.treatment, offered, inspection.treatment?.column)}
        choices={offered}
        invalid={asksFor("treatment")}
        onChoose={(treatment) => choose({ treatment, treated: undefined, control: undefined })}
      />
      {inspection.treatment && <ArmPickers treatment={inspection.treatment} />}
    </div>
  );
}
