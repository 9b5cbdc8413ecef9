import type { JSX } from "preact";
import { Fold } from "../ui/index.ts";
import { columnChoices, type InspectionProps } from "./columns.ts";
import { ConditionForm } from "./condition-form.tsx";
import { Chip, holdsFocus } from "./controls.tsx";
import { Picker } from "./picker.tsx";
import { asksFor, asList, choices, choose, listOrNone } from "./state.ts";

const WORDS = {
  column: "Keep the units whose",
  comparison: "Comparison",
  value: "Value",
  noun: "filter",
};

type BlankAnswer = "keep_blank" | "drop_blank";

export function explainBlanks(answer: BlankAnswer, column: string): void {
  choose({ [answer]: [...asList(choices.value[answer]), column] });
}

/** What was said of a column's blanks goes with its last filter. */
function setFilters(where: string[]): void {
  const filtered = (column: string): boolean =>
    column === choices.value.by ||
    where.some((text) => text.startsWith(column) && /^\s*[=!<>]/.test(text.slice(column.length)));
  choose({
    where: listOrNone(where),
    keep_blank: listOrNone(asList(choices.value.keep_blank).filter(filtered)),
    drop_blank: listOrNone(asList(choices.value.drop_blank).filter(filtered)),
  });
}

/** Repeats the test in each subgroup, or narrows it to some of the units. */
export function Subgroup({ inspection }: InspectionProps): JSX.Element {
  const { by } = choices.value;
  const where = asList(choices.value.where);
  const chip = (text: string, remove: () => void): JSX.Element => (
    <Chip key={text} text={text} onRemove={remove} />
  );
  const answers = (answer: BlankAnswer, meaning: string): JSX.Element[] => {
    const columns = asList(choices.value[answer]);
    return columns.map((column) =>
      chip(`blank ${column}: ${meaning}`, () =>
        choose({ [answer]: listOrNone(columns.filter((other) => other !== column)) }),
      ),
    );
  };
  return (
    <Fold
      title="Subgroups"
      hint={[by && `by ${by}`, ...where].filter(Boolean).join("; ")}
      needed={asksFor("where", "keep_blank", "drop_blank")}
    >
      <Picker
        label="Repeat for each value of"
        hint="A column that was settled before treatment, such as sex."
        none="None"
        value={by}
        choices={columnChoices(inspection)}
        invalid={by !== undefined && asksFor("by")}
        onChoose={(column) => {
          choose({ by: column || undefined });
          setFilters(where);
        }}
      />
      <p class="hint">
        Or test only some of the units. A unit must pass every filter, but “is” filters on one
        column are alternatives.
      </p>
      <ConditionForm
        inspection={inspection}
        columns={inspection.columns}
        words={WORDS}
        onAdd={(text) => setFilters([...where, text])}
      />
      <div class={asksFor("where") ? "row data-asked" : "row"} {...holdsFocus}>
        {where.map((text) => chip(text, () => setFilters(where.filter((other) => other !== text))))}
        {answers("keep_blank", "kept")}
        {answers("drop_blank", "left out")}
      </div>
    </Fold>
  );
}
