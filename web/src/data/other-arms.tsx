import type { JSX } from "preact";
import { Disclosure } from "../ui/index.ts";
import { countOf } from "./controls.tsx";
import { Picker } from "./picker.tsx";
import type { Arm, Arms } from "./treatment-pickers.tsx";
import type { ColumnLevel } from "./types.ts";

interface Props {
  levels: ColumnLevel[];
  arms: Arms;
  eachArm: boolean;
  onChange(arms: Arms): void;
}

/** What becomes of each further arm: it is compared, pooled or left out. */
export function OtherArms({ levels, arms, eachArm, onChange }: Props): JSX.Element {
  const main = eachArm ? [arms.control[0]] : [arms.treated[0], arms.control[0]];
  const others = levels.filter(({ value }) => !main.includes(value));
  const roles = [
    { value: "treated", text: eachArm ? "Compare with the control" : "Pool with the treated arm" },
    { value: "control", text: "Pool with the control arm" },
  ];
  const moved = (arm: Arm, value: string, to: string): string[] => [
    ...arms[arm].filter((each) => each !== value),
    ...(to === arm ? [value] : []),
  ];
  const pickers = others.map(({ value, label, count }) => (
    <Picker
      key={value}
      label={`${label} (${countOf(count, "row")})`}
      value={(["treated", "control"] as const).find((arm) => arms[arm].includes(value))}
      none="Leave out"
      choices={roles}
      onChoose={(to) =>
        onChange({ treated: moved("treated", value, to), control: moved("control", value, to) })
      }
    />
  ));
  if (!eachArm) return <>{pickers}</>;
  const compared = others.filter(({ value }) => arms.treated.includes(value));
  return (
    <Disclosure summary={`Compared: ${compared.map(({ label }) => label).join("; ")}`}>
      {pickers}
    </Disclosure>
  );
}
