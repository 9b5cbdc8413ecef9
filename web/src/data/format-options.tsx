import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Field, Fold } from "../ui/index.ts";
import type { InspectionProps } from "./columns.ts";
import { Picker } from "./picker.tsx";
import { asksFor, choices, choicesEdition, choose } from "./state.ts";
import type { DecimalMark, Delimiter, Encoding } from "./types.ts";

const NAMES = {
  delimiter: {
    comma: "Comma",
    semicolon: "Semicolon",
    tab: "Tab",
    pipe: "Pipe",
    space: "Space",
  } satisfies Record<Delimiter, string>,
  encoding: {
    "utf-8": "UTF-8",
    "utf-16le": "UTF-16, little-endian",
    "utf-16be": "UTF-16, big-endian",
    "windows-1252": "Windows-1252",
  } satisfies Record<Encoding, string>,
  decimal: {
    point: "Point (1,234.5)",
    comma: "Comma (1.234,5)",
  } satisfies Record<DecimalMark, string>,
};

interface OverrideProps<Option, Value> {
  option: Option;
  label: string;
  /** What the file is read with now. */
  current: Value | null | undefined;
}

function Override({
  option,
  label,
  current,
}: OverrideProps<keyof typeof NAMES, string>): JSX.Element {
  const offered = Object.entries(NAMES[option]).map(([value, text]) => ({ value, text }));
  const guess = !choices.value[option] && offered.find(({ value }) => value === current);
  return (
    <Picker
      label={label}
      value={choices.value[option]}
      none={guess ? `Automatic: ${guess.text}` : "Automatic"}
      choices={offered}
      invalid={asksFor(option)}
      onChoose={(value) => choose({ [option]: value || undefined })}
    />
  );
}

function RowOverride(
  props: OverrideProps<"header_row" | "first_data_row", number> & { hint: string },
): JSX.Element {
  const { option, label, current, hint } = props;
  const initial = useRef(choices.value[option] ?? "").current;
  return (
    <Field label={label} hint={hint}>
      {(attributes) => (
        <input
          {...attributes}
          type="number"
          min={0}
          max={999_999_999}
          defaultValue={String(initial)}
          placeholder={`Automatic: ${current ?? 1}`}
          aria-invalid={asksFor(option) || undefined}
          onInput={({ currentTarget: { value, validity } }) =>
            choose({ [option]: value && validity.valid ? Number(value) : undefined })
          }
        />
      )}
    </Field>
  );
}

/** Overrides for the guesses about a text file's layout. Stata and SPSS files declare their own. */
export function FormatOptions({ inspection }: InspectionProps): JSX.Element | null {
  const { format, outcomes } = inspection;
  if (format?.kind === "stata" || format?.kind === "spss") return null;
  return (
    <Fold
      title="File format"
      needed={asksFor("delimiter", "encoding", "header_row", "first_data_row")}
    >
      <div class="data-fields" key={choicesEdition.value}>
        {format?.kind !== "excel" && (
          <>
            <Override option="delimiter" label="Delimiter" current={format?.delimiter} />
            <Override option="encoding" label="Encoding" current={format?.encoding} />
          </>
        )}
        <Override option="decimal" label="Decimal mark" current={outcomes[0]?.decimal} />
        <RowOverride
          option="header_row"
          label="Header row"
          current={format?.header_row}
          hint="The row of column names, or 0 if there is none."
        />
        <RowOverride
          option="first_data_row"
          label="First row of data"
          current={format?.first_data_row}
          hint="Skips rows under the header, such as units."
        />
      </div>
    </Fold>
  );
}
