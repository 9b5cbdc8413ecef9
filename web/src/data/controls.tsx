import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button, Field, Notice } from "../ui/index.ts";
import type { Failure } from "./state.ts";

export interface Choice {
  value: string;
  text: string;
}

interface PickerProps {
  label: string;
  value: string | undefined;
  choices: Choice[];
  onChoose(value: string): void;
  /** The text of a first option that stands for no choice, with the value "". */
  none?: string;
  hint?: string;
  invalid?: boolean;
}

/** A list to choose from, which shows "Choose…" while its value is none of the choices. */
export function Picker(props: PickerProps): JSX.Element {
  const { label, value, choices, none, hint, invalid } = props;
  const chosen = choices.some((choice) => choice.value === value);
  return (
    <Field label={label} hint={hint}>
      {(attributes) => (
        <select
          {...attributes}
          value={chosen ? value : ""}
          aria-invalid={invalid || undefined}
          onChange={(event) => props.onChoose(event.currentTarget.value)}
        >
          {(none !== undefined || !chosen) && (
            <option key="" value="" disabled={none === undefined}>
              {none ?? "Choose…"}
            </option>
          )}
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function FailureNotice({ failure }: { failure: Failure | null }): JSX.Element | null {
  if (!failure) return null;
  return (
    <Notice kind="error">
      <p>{failure.message}</p>
      {failure.retry && (
        <div>
          <Button small onClick={failure.retry}>
            Try again
          </Button>
        </div>
      )}
    </Notice>
  );
}

interface DrawerProps {
  summary: string;
  /** Opens it. Only the user closes it, so that it never shuts on the field in use. */
  needed: boolean;
  children: ComponentChildren;
}

export function Drawer({ summary, needed, children }: DrawerProps): JSX.Element {
  const details = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (needed && details.current) details.current.open = true;
  }, [needed]);
  return (
    <details ref={details}>
      <summary>{summary}</summary>
      <div class="stack">{children}</div>
    </details>
  );
}

/** For a container whose buttons vanish once pressed: the focus stays with it, not lost. */
export const holdsFocus = {
  tabIndex: -1,
  onClick({ target, currentTarget }: MouseEvent): void {
    if (target instanceof HTMLButtonElement) (currentTarget as HTMLElement).focus();
  },
};

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
