import type { JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import { Button, Field } from "../ui/index.ts";
import { examples } from "./example-list.ts";
import { cancelOpening, openExample, openFiles, openText } from "./opening.ts";
import { opening } from "./state.ts";

/** The page's one file input, shown as a button. */
export function FilePicker(props: { label: string; primary?: boolean }): JSX.Element {
  const id = useId();
  const onChange = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    void openFiles(Array.from(input.files ?? []));
    // Lets the same file be chosen again once it has been corrected.
    input.value = "";
  };
  return (
    <span class="file-picker">
      <input id={id} type="file" class="visually-hidden" onChange={onChange} />
      <label for={id} class={props.primary ? "button primary" : "button small"}>
        {props.label}
      </label>
    </span>
  );
}

export function PasteBox(): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  return (
    <>
      <Field label="Cells, with the column names in the first row">
        {(attributes) => (
          <textarea
            {...attributes}
            ref={box}
            rows={5}
            wrap="off"
            spellcheck={false}
            autocomplete="off"
          />
        )}
      </Field>
      <div>
        <Button small onClick={() => openText(box.current?.value ?? "")}>
          Use these cells
        </Button>
      </div>
    </>
  );
}

/** Says which file is being read, with a way to stop. */
export function Opening(): JSX.Element {
  return (
    <div class="row only-when-filled" aria-live="polite">
      {opening.value !== null && (
        <>
          <p class="data-open">Reading {opening.value}…</p>
          <Button small onClick={cancelOpening}>
            Stop reading
          </Button>
        </>
      )}
    </div>
  );
}

export function ExampleButtons(): JSX.Element {
  return (
    <div class="examples" role="group" aria-label="Examples">
      {examples.map(({ id, title, shows }) => (
        <button key={id} type="button" class="example" onClick={() => openExample(id)}>
          <strong>{title}</strong> <span class="hint">{shows}</span>
        </button>
      ))}
    </div>
  );
}
