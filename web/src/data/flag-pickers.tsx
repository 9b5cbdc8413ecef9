import { Fragment, type JSX } from "preact";
import {
  outcomeChoices,
  ownColumnChoices,
  type InspectionProps,
  type OutcomeChoice,
} from "./columns.ts";
import { chooseOutcomes } from "./outcomes.ts";
import { Picker } from "./picker.tsx";
import { asksFor } from "./state.ts";

const MEANINGS = [
  { value: "reported", text: "Reported" },
  { value: "dropped", text: "Dropped out" },
];

/** For each outcome, the column that says who reported it or who dropped out. */
export function FlagPickers({ inspection }: InspectionProps): JSX.Element {
  const outcomes = outcomeChoices(inspection);
  const change = (index: number, changes: Partial<OutcomeChoice>): void =>
    chooseOutcomes(outcomes.map((each, at) => (at === index ? { ...each, ...changes } : each)));
  return (
    <div class="data-fields">
      {outcomes.map(({ outcome, reported, dropped }, index) => {
        const suffix = outcomes.length > 1 ? ` for ${outcome}` : "";
        return (
          <Fragment key={index}>
            <Picker
              label={`Reported column${suffix}`}
              hint="A column of 1 and 0 that says who reported or who dropped out, if the file has one."
              value={reported}
              none="None"
              choices={ownColumnChoices(inspection)}
              invalid={asksFor("reported", "dropped")}
              onChoose={(value) => change(index, { reported: value })}
            />
            {reported !== "" && (
              <Picker
                label={`What 1 means${suffix}`}
                value={dropped ? "dropped" : "reported"}
                choices={MEANINGS}
                onChoose={(meaning) => change(index, { dropped: meaning === "dropped" })}
              />
            )}
          </Fragment>
        );
      })}
    </div>
  );
}
