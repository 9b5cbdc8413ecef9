import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button, Field } from "../ui/index.ts";
import { columnChoices, type InspectionProps } from "./columns.ts";
import { Drawer, holdsFocus } from "./controls.tsx";
import { Picker } from "./picker.tsx";
import { asksFor, asList, choices, choose } from "./state.ts";

const COMPARISONS = Object.entries({
  "=": "is",
  "!=": "is not",
  "<": "is below",
  "<=": "is at most",
  ">": "is above",
  ">=": "is at least",
}).map(([value, text]) => ({ value, text }));

type BlankAnswer = "keep_blank" | "drop_blank";

const listOrNone = (items: string[]): string[] | undefined =>
  items.length > 0 ? items : undefined;

export function explainBlanks(answer: BlankAnswer, column: string): void {
  choose({ [answer]: [...asList(choices.value[answer]), column] });
}

/** What was said of a column's blanks goes with its last filter. */
function setFilters(where: string[]): void {
  const filtered = (column: string): boolean =>
    where.some((text) => text.startsWith(column) && /^\s*[=!<>]/.test(text.slice(column.length)));
  choose({
    where: listOrNone([...new Set(where)]),
    keep_blank: listOrNone(asList(choices.value.keep_blank).filter(filtered)),
    drop_blank: listOrNone(asList(choices.value.drop_blank).filter(filtered)),
  });
}

function NewFilter({ inspection }: InspectionProps): JSX.Element {
  const [column, setColumn] = useState("");
  const [comparison, setComparison] = useState("=");
  const [value, setValue] = useState("");
  const [tried, setTried] = useState(false);
  const add = (event: Event): void => {
    event.preventDefault();
    const complete = column !== "" && value.trim() !== "";
    setTried(!complete);
    if (!complete) return;
    setFilters([...asList(choices.value.where), `${column} ${comparison} ${value.trim()}`]);
    setValue("");
  };
  const examples = inspection.columns.find(({ name }) => name === column)?.values ?? [];
  return (
    <form class="stack tight" onSubmit={add}>
      <div class="data-fields">
        <Picker
          label="Keep the units whose"
          value={column}
          choices={columnChoices(inspection)}
          invalid={tried && column === ""}
          onChoose={setColumn}
        />
        <Picker
          label="Comparison"
          value={comparison}
          choices={COMPARISONS}
          onChoose={setComparison}
        />
        <Field
          label="Value"
          hint={examples.length > 0 ? `For example: ${examples.join(", ")}` : undefined}
          error={tried && value.trim() === "" ? "Type a value." : undefined}
        >
          {(attributes) => (
            <input
              {...attributes}
              type="text"
              autocomplete="off"
              value={value}
              onInput={(event) => setValue(event.currentTarget.value)}
            />
          )}
        </Field>
      </div>
      <div class="row">
        <Button type="submit" kind={value.trim() ? "primary" : undefined}>
          Add filter
        </Button>
        {value.trim() && <span class="hint">This filter does not count until you add it.</span>}
      </div>
    </form>
  );
}

/** Filters that narrow the test to some of the units. */
export function Subgroup({ inspection }: InspectionProps): JSX.Element {
  const where = asList(choices.value.where);
  const chip = (text: string, remove: () => void): JSX.Element => (
    <Button small key={text} aria-label={`Remove: ${text}`} onClick={remove}>
      {text} <span aria-hidden="true">×</span>
    </Button>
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
    <Drawer
      summary={where.length > 0 ? `Subgroup (${where.join("; ")})` : "Subgroup"}
      needed={asksFor("where", "keep_blank", "drop_blank")}
    >
      <p class="hint">
        Test only some of the units, by a column that was settled before treatment. A unit must pass
        every filter, but "is" filters on one column are alternatives.
      </p>
      <NewFilter inspection={inspection} />
      <div class={asksFor("where") ? "row data-invalid" : "row"} {...holdsFocus}>
        {where.map((text) => chip(text, () => setFilters(where.filter((other) => other !== text))))}
        {answers("keep_blank", "kept")}
        {answers("drop_blank", "left out")}
      </div>
    </Drawer>
  );
}
