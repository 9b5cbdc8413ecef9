import type { JSX } from "preact";
import { levelChoices, ownColumnChoices, shown, type InspectionProps } from "./columns.ts";
import { Picker } from "./picker.tsx";
import { asksFor, asList, choices, choose } from "./state.ts";
import type { InspectedTreatment } from "./types.ts";

type Arm = "treated" | "control";

/** More values than this are not arms to pool. */
const MOST_ARMS = 12;
const POOLS = [
  { value: "treated", text: "Pool with the treated arm" },
  { value: "control", text: "Pool with the control arm" },
];

function chooseArms({ treated, control }: Record<Arm, string[]>): void {
  const option = (values: string[]): string | string[] | undefined =>
    values.length > 1 ? values : values[0] || undefined;
  choose({ treated: option(treated), control: option(control) });
}

function ArmPickers({ treatment }: { treatment: InspectedTreatment }): JSX.Element {
  const offered = levelChoices(treatment.levels);
  const valuesOf = (arm: Arm): string[] => {
    const found = [treatment[arm], ...treatment[`also_${arm}`]];
    const chosen = choices.value[arm] === undefined ? found : asList(choices.value[arm]);
    return chosen.map((value, index) => shown(value, offered, found[index])).filter(Boolean);
  };
  const arms = { treated: valuesOf("treated"), control: valuesOf("control") };
  const without = (arm: Arm, value: string): string[] => arms[arm].filter((each) => each !== value);

  const picker = (arm: Arm, other: Arm, label: string): JSX.Element => (
    <Picker
      label={label}
      value={arms[arm][0]}
      choices={offered}
      invalid={arms[arm].length === 0 && asksFor(arm)}
      onChoose={(value) => {
        // Taking the other arm's value swaps the two.
        const swaps = value === arms[other][0];
        chooseArms({
          ...arms,
          [arm]: swaps
            ? arms[other]
            : [value, ...arms[arm].slice(1).filter((each) => each !== value)],
          [other]: swaps ? arms[arm] : without(other, value),
        });
      }}
    />
  );
  const pool = (value: string, arm: string): void =>
    chooseArms({
      treated: [...without("treated", value), ...(arm === "treated" ? [value] : [])],
      control: [...without("control", value), ...(arm === "control" ? [value] : [])],
    });
  const main = [arms.treated[0], arms.control[0]];
  const others =
    main.every(Boolean) && offered.length <= MOST_ARMS
      ? treatment.levels.filter(({ value }) => !main.includes(value))
      : [];
  return (
    <>
      {picker("treated", "control", "Treated arm")}
      {picker("control", "treated", "Control arm")}
      {others.map(({ value, label }) => (
        <Picker
          key={value}
          label={`Other arm: ${label}`}
          value={(["treated", "control"] as const).find((arm) => arms[arm].includes(value))}
          none="Leave out"
          choices={POOLS}
          onChoose={(arm) => pool(value, arm)}
        />
      ))}
    </>
  );
}

export function TreatmentPickers({ inspection }: InspectionProps): JSX.Element {
  const offered = ownColumnChoices(inspection);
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
