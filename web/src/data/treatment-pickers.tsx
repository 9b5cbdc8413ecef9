import { effect } from "@preact/signals";
import type { JSX } from "preact";
import { levelChoices, ownColumnChoices, shown, type InspectionProps } from "./columns.ts";
import { OtherArms } from "./other-arms.tsx";
import { Picker } from "./picker.tsx";
import { asksFor, asList, choices, choose, inspection as latest, reading } from "./state.ts";
import type { InspectedTreatment } from "./types.ts";

export type Arm = "treated" | "control";
export type Arms = Record<Arm, string[]>;

/** More values than this are not a trial's arms. */
const MOST_ARMS = 12;
/** Stands for every arm in the picker. No arm's value has a line break. */
const EACH_ARM = "\n";

const hasSeveralArms = ({ levels }: InspectedTreatment): boolean =>
  levels.length > 2 && levels.length <= MOST_ARMS;

// Until the user says otherwise, each of several arms is compared with the control.
effect(() => {
  const treatment = latest.value?.treatment;
  const { treated, control, each_arm: eachArm } = choices.value;
  if (reading.value || !treatment || !hasSeveralArms(treatment) || treatment.treated !== null)
    return;
  if ((treated ?? control ?? eachArm) === undefined) choose({ each_arm: true });
});

function chooseArms({ treated, control }: Arms, eachArm: boolean): void {
  const option = (values: string[]): string | string[] | undefined =>
    values.length > 1 ? values : values[0] || undefined;
  choose({ treated: option(treated), control: option(control), each_arm: eachArm || undefined });
}

function ArmPickers({ treatment }: { treatment: InspectedTreatment }): JSX.Element {
  const offered = levelChoices(treatment.levels);
  const eachArm = !!choices.value.each_arm;
  const valuesOf = (arm: Arm): string[] => {
    const found = [treatment[arm], ...treatment[`also_${arm}`]];
    const chosen = choices.value[arm] === undefined ? found : asList(choices.value[arm]);
    return chosen.map((value, index) => shown(value, offered, found[index])).filter(Boolean);
  };
  const arms = { treated: valuesOf("treated"), control: valuesOf("control") };

  const pick = (arm: Arm, other: Arm, value: string): void => {
    if (value === EACH_ARM) return chooseArms({ ...arms, treated: [] }, true);
    if (eachArm && arm === "control") return chooseArms({ treated: [], control: [value] }, true);
    const own = eachArm ? [] : arms[arm];
    const without = (values: string[]): string[] => values.filter((each) => each !== value);
    // Taking the other arm's value swaps the two.
    const swaps = value === arms[other][0];
    const changed = {
      [arm]: swaps ? arms[other] : [value, ...without(own.slice(1))],
      [other]: swaps ? own : without(arms[other]),
    };
    chooseArms({ ...arms, ...changed }, false);
  };
  const each = { value: EACH_ARM, text: "Each other arm, on its own" };
  return (
    <>
      <Picker
        label="Control arm"
        value={arms.control[0]}
        choices={offered}
        invalid={arms.control.length === 0 && asksFor("control")}
        onChoose={(value) => pick("control", "treated", value)}
      />
      <Picker
        label="Treated arm"
        value={eachArm ? EACH_ARM : arms.treated[0]}
        choices={eachArm || offered.length > 2 ? [each, ...offered] : offered}
        invalid={!eachArm && arms.treated.length === 0 && asksFor("treated")}
        onChoose={(value) => pick("treated", "control", value)}
      />
      {hasSeveralArms(treatment) && arms.control.length > 0 && arms.treated.length > 0 && (
        <OtherArms
          levels={treatment.levels}
          arms={arms}
          eachArm={eachArm}
          onChange={(next) => chooseArms(next, eachArm && next.treated.length > 0)}
        />
      )}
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
        onChoose={(treatment) =>
          choose({ treatment, treated: undefined, control: undefined, each_arm: undefined })
        }
      />
      {inspection.treatment && <ArmPickers treatment={inspection.treatment} />}
    </div>
  );
}
