import type { JSX } from "preact";
import { Fold } from "../ui/index.ts";
import { choicesAmong, shown, type InspectionProps } from "./columns.ts";
import { ConditionForm } from "./condition-form.tsx";
import { Chip, holdsFocus } from "./controls.tsx";
import { Picker } from "./picker.tsx";
import { asksFor, asList, choices, choose, listOrNone, roster } from "./state.ts";

const WORDS = {
  column: "Read the rows whose",
  comparison: "Comparison for the rows",
  value: "Value in the rows",
  noun: "condition",
};
/** Stands for no id in the picker. No column's name has a line break. */
const OWN_ROW = "\n";

/** Conditions on the rows to read, for a file with rows of several measures or kinds. */
export function ChosenRows({ inspection }: InspectionProps): JSX.Element {
  const { shape } = inspection;
  const rows = asList(choices.value.rows);
  const columns = choicesAmong(shape.file_columns);
  // Long data and a roster have their own pickers for the id.
  const ownsId = choices.value.time === undefined && !roster.value;
  const setRows = (next: string[]): void =>
    choose({ rows: listOrNone(next), ...(ownsId && next.length === 0 ? { id: undefined } : {}) });
  const withoutId = choices.value.one_row_each && choices.value.id === undefined;
  return (
    <Fold
      title="Rows to read"
      hint={rows.join("; ")}
      needed={asksFor("rows") || (rows.length > 0 && ownsId && asksFor("id"))}
    >
      <p class="hint">
        For a file with rows of several measures or kinds, as ADaM and REDCap files have. A unit
        with none of the chosen rows stays in the trial as a dropout. Leave the value empty to mean
        a blank.
      </p>
      <ConditionForm
        inspection={inspection}
        columns={shape.file_columns}
        words={WORDS}
        allowsBlank
        onAdd={(text) => setRows([...rows, text])}
      />
      <div class={asksFor("rows") ? "row data-asked" : "row"} {...holdsFocus}>
        {rows.map((text) => (
          <Chip
            key={text}
            text={text}
            onRemove={() => setRows(rows.filter((other) => other !== text))}
          />
        ))}
      </div>
      {rows.length > 0 && ownsId && (
        <div class="data-fields">
          <Picker
            label="Id column"
            value={withoutId ? OWN_ROW : shown(choices.value.id, columns, shape.id)}
            choices={[...columns, { value: OWN_ROW, text: "None: each row is a different unit" }]}
            invalid={asksFor("id")}
            onChoose={(id) =>
              choose(
                id === OWN_ROW
                  ? { id: undefined, one_row_each: true }
                  : { id, one_row_each: undefined },
              )
            }
          />
        </div>
      )}
    </Fold>
  );
}
