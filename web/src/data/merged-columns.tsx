import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button, Fold } from "../ui/index.ts";
import { forgetCodes } from "./codes.ts";
import { choicesAmong, type InspectionProps } from "./columns.ts";
import { Chip, holdsFocus } from "./controls.tsx";
import { Picker } from "./picker.tsx";
import { asksFor, asList, choices, choose, listOrNone } from "./state.ts";

function merge(columns: string[]): void {
  const name = columns.join(" or ");
  const earlier = asList(choices.value.merge);
  choose({
    merge: listOrNone([...earlier, ...columns.map((column) => `${name}=${column}`)]),
    outcome: listOrNone([
      ...asList(choices.value.outcome).filter((each) => !columns.includes(each)),
      name,
    ]),
  });
}

function unmerge(name: string): void {
  forgetCodes(name);
  choose({
    merge: listOrNone(asList(choices.value.merge).filter((item) => !item.startsWith(`${name}=`))),
    outcome: listOrNone(asList(choices.value.outcome).filter((each) => each !== name)),
  });
}

/** Makes one outcome from a column for each arm. */
export function MergedColumns({ inspection: { shape } }: InspectionProps): JSX.Element {
  const [picked, setPicked] = useState<string[]>([]);
  const nameIn = (item: string): string => {
    const column = shape.file_columns.find(({ name }) => item.endsWith(`=${name}`));
    return item.slice(0, column ? -column.name.length - 1 : item.lastIndexOf("="));
  };
  const names = [...new Set(asList(choices.value.merge).map(nameIn))];
  return (
    <Fold title="A column for each arm" hint={names.join("; ")} needed={asksFor("merge")}>
      <p class="hint">
        If each arm was asked its own question, merge their columns into one outcome. A unit’s
        outcome comes from whichever has a value.
      </p>
      <div class="data-fields">
        <Picker
          label="Add a column to merge"
          value=""
          choices={choicesAmong(shape.file_columns.filter(({ name }) => !picked.includes(name)))}
          onChoose={(column) => setPicked([...picked, column])}
        />
      </div>
      <div class="row" {...holdsFocus}>
        {picked.map((column) => (
          <Chip
            key={column}
            text={column}
            onRemove={() => setPicked(picked.filter((other) => other !== column))}
          />
        ))}
        {picked.length > 1 && (
          <Button
            kind="primary"
            onClick={() => {
              merge(picked);
              setPicked([]);
            }}
          >
            Merge these columns
          </Button>
        )}
        {names.map((name) => (
          <Chip key={name} text={`merged: ${name}`} onRemove={() => unmerge(name)} />
        ))}
      </div>
    </Fold>
  );
}
