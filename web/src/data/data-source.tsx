import type { JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import { Button, Disclosure, Field } from "../ui/index.ts";
import { sheetChoices } from "./columns.ts";
import { countOf, FailureNotice } from "./controls.tsx";
import { dragging } from "./drop-and-paste.ts";
import { AboutExample, ExampleButtons } from "./examples.tsx";
import { cancelOpening, openFiles, openingFailure, openText } from "./opening.ts";
import { Picker } from "./picker.tsx";
import { RosterZone } from "./roster.tsx";
import { asksFor, dataset, inspection, opening, replaceChoices } from "./state.ts";

function FilePicker(): JSX.Element {
  const id = useId();
  const onChange = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    void openFiles(Array.from(input.files ?? []));
    // Lets the same file be chosen again once it has been corrected.
    input.value = "";
  };
  return (
    <div
      class={`data-drop ${dragging.value ? "data-dragging" : openingFailure.value ? "data-invalid" : ""}`}
    >
      <input
        id={id}
        type="file"
        class="visually-hidden"
        aria-describedby={`${id}-hint`}
        onChange={onChange}
      />
      <label for={id} class={dataset.value ? "button" : "button primary"}>
        Choose a file
      </label>
      <p>or drop it anywhere on the page.</p>
      <p class="hint" id={`${id}-hint`}>
        CSV or other delimited text, Excel (.xlsx), Stata (.dta), SPSS (.sav), or a saved result
        (.json). A unit may have one row, or one for each round. Leave the outcome blank if it was
        not reported.
      </p>
    </div>
  );
}

function PasteBox(): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  return (
    <Disclosure summary="Paste cells from a spreadsheet">
      <Field label="Cells, with the column names in the first row">
        {(attributes) => (
          <textarea
            {...attributes}
            ref={box}
            rows={6}
            wrap="off"
            spellcheck={false}
            autocomplete="off"
          />
        )}
      </Field>
      <div>
        <Button onClick={() => openText(box.current?.value ?? "")}>Use these cells</Button>
      </div>
    </Disclosure>
  );
}

function OpenFile(): JSX.Element {
  const name = opening.value;
  const result = inspection.value;
  return (
    <div class="row">
      <p class="data-open" aria-live="polite">
        {name !== null && `Reading ${name}…`}
        {name === null && dataset.value && result && (
          <>
            <strong>{dataset.value.name}</strong>
            {result.shape.file_rows > 0 &&
              `: ${countOf(result.shape.file_rows, "row")}, ${countOf(result.shape.file_columns.length, "column")}`}
          </>
        )}
      </p>
      {name !== null && (
        <Button small onClick={cancelOpening}>
          Stop reading
        </Button>
      )}
    </div>
  );
}

function SheetPicker(): JSX.Element | null {
  const format = inspection.value?.format;
  if (format?.kind !== "excel" || (format.sheets.length === 1 && format.sheet !== null))
    return null;
  return (
    <div class="data-fields">
      <Picker
        label="Sheet"
        hint={`There are ${format.sheets.length}. Choose the one with the outcomes.`}
        value={format.sheet ?? ""}
        choices={sheetChoices(format)}
        invalid={asksFor("sheet")}
        onChoose={(sheet) => replaceChoices({ sheet })}
      />
    </div>
  );
}

/** The first step: where the data come from. */
export function DataSource(): JSX.Element {
  return (
    <div class="stack">
      <FilePicker />
      <ExampleButtons />
      <PasteBox />
      <FailureNotice failure={openingFailure.value} />
      <OpenFile />
      <AboutExample />
      <SheetPicker />
      {dataset.value && dataset.value.example === undefined && <RosterZone />}
    </div>
  );
}
