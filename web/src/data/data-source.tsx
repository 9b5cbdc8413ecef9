import type { JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import { Button, Disclosure, Field } from "../ui/index.ts";
import { countOf, FailureNotice, Picker } from "./controls.tsx";
import { dragging } from "./drop-and-paste.ts";
import { AboutExample, ExampleButtons } from "./examples.tsx";
import {
  cancelOpening,
  openFiles,
  openingFailure,
  openSheet,
  openText,
  sheets,
} from "./opening.ts";
import { dataset, inspection, opening } from "./state.ts";

function FilePicker(): JSX.Element {
  const id = useId();
  const onChange = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    void openFiles(Array.from(input.files ?? []));
    // Lets the same file be chosen again once it has been corrected.
    input.value = "";
  };
  return (
    <div class={dragging.value ? "data-drop data-dragging" : "data-drop"}>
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
        CSV or other delimited text, Excel (.xlsx), Stata (.dta), or a saved result (.json). Give
        every unit that was assigned a row, and leave the outcome blank if it was not reported.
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
            {result.rows > 0 &&
              `: ${countOf(result.rows, "row")}, ${countOf(result.columns.length, "column")}`}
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
      {sheets.value.length > 1 && (
        <div class="data-fields">
          <Picker
            label="Sheet"
            hint={`There are ${sheets.value.length}. Choose the one with a row for each unit.`}
            value={dataset.value?.sheet}
            choices={sheets.value.map(({ name, rows }) => ({
              value: name,
              text: rows > 0 ? name : `${name} (empty)`,
            }))}
            onChoose={(name) => void openSheet(name)}
          />
        </div>
      )}
    </div>
  );
}
