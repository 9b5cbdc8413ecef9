import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button, Field } from "../ui/index.ts";
import { choicesAmong, type InspectionProps } from "./columns.ts";
import { Picker } from "./picker.tsx";
import type { ColumnName } from "./types.ts";

const COMPARISONS = Object.entries({
  "=": "is",
  "!=": "is not",
  "<": "is below",
  "<=": "is at most",
  ">": "is above",
  ">=": "is at least",
}).map(([value, text]) => ({ value, text }));

interface ConditionFormProps extends InspectionProps {
  columns: ColumnName[];
  /** The labels of the three fields, and what the condition is called. */
  words: { column: string; comparison: string; value: string; noun: string };
  /** Whether "is" and "is not" may go with no value, for a blank. */
  allowsBlank?: boolean;
  onAdd(condition: string): void;
}

/** Makes a condition such as "age >= 65". */
export function ConditionForm(props: ConditionFormProps): JSX.Element {
  const { inspection, columns, words, allowsBlank } = props;
  const [column, setColumn] = useState("");
  const [comparison, setComparison] = useState("=");
  const [value, setValue] = useState("");
  const [tried, setTried] = useState(false);
  const lacksValue = value.trim() === "" && !(allowsBlank && ["=", "!="].includes(comparison));
  const add = (event: Event): void => {
    event.preventDefault();
    const complete = column !== "" && !lacksValue;
    setTried(!complete);
    if (!complete) return;
    props.onAdd(`${column} ${comparison} ${value.trim()}`.trim());
    setValue("");
  };
  const examples = inspection.columns.find(({ name }) => name === column)?.values ?? [];
  return (
    <form class="stack tight" onSubmit={add}>
      <div class="data-fields">
        <Picker
          label={words.column}
          value={column}
          choices={choicesAmong(columns)}
          invalid={tried && column === ""}
          onChoose={setColumn}
        />
        <Picker
          label={words.comparison}
          value={comparison}
          choices={COMPARISONS}
          onChoose={setComparison}
        />
        <Field
          label={words.value}
          hint={examples.length > 0 ? `For example: ${examples.join(", ")}` : undefined}
          error={tried && lacksValue ? "Type a value." : undefined}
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
          Add {words.noun}
        </Button>
        {value.trim() && (
          <span class="hint">This {words.noun} does not count until you add it.</span>
        )}
      </div>
    </form>
  );
}
