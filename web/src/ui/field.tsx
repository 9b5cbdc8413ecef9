import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { Typeset } from "./prose.tsx";

interface Labelling {
  label: ComponentChildren;
  /** One line under the control. */
  hint?: ComponentChildren;
  error?: string;
}

/** What a control must carry to be tied to its label, hint and error. */
interface ControlAttributes {
  id: string;
  "aria-describedby"?: string;
  "aria-invalid"?: true;
}

/** Labels any control: `<Field label="Size">{(tie) => <input type="range" {...tie} />}</Field>`. */
export function Field(
  props: Labelling & { children: (attributes: ControlAttributes) => ComponentChildren },
): JSX.Element {
  const { label, hint, error, children } = props;
  const id = useId();
  const described = [error && `${id}-error`, hint && `${id}-hint`].filter(Boolean).join(" ");
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children({
        id,
        "aria-describedby": described || undefined,
        "aria-invalid": error ? true : undefined,
      })}
      {error && (
        <p class="field-error" id={`${id}-error`}>
          <Typeset text={error} />
        </p>
      )}
      {hint && (
        <p class="hint" id={`${id}-hint`}>
          {hint}
        </p>
      )}
    </div>
  );
}

interface Editable<Value> extends Labelling {
  value: Value;
  onChange: (value: Value) => void;
  disabled?: boolean;
}

export function SelectField<Value extends string>(
  props: Editable<Value> & { options: readonly { value: Value; label: string }[] },
): JSX.Element {
  const { value, onChange, disabled, options, ...labelling } = props;
  return (
    <Field {...labelling}>
      {(attributes) => (
        <select
          {...attributes}
          value={value}
          disabled={disabled}
          onChange={(event) => onChange(event.currentTarget.value as Value)}
        >
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Reports every keystroke. */
export function TextField(
  props: Editable<string> & { placeholder?: string; inputMode?: "decimal" | "numeric" },
): JSX.Element {
  const { label, hint, error, onChange, ...input } = props;
  return (
    <Field label={label} hint={hint} error={error}>
      {(attributes) => (
        <input
          type="text"
          autocomplete="off"
          spellcheck={false}
          {...attributes}
          {...input}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

export function Checkbox(props: Omit<Editable<boolean>, "error">): JSX.Element {
  const id = useId();
  return (
    <div>
      <label class="check">
        <input
          type="checkbox"
          checked={props.value}
          disabled={props.disabled}
          aria-describedby={props.hint ? id : undefined}
          onChange={(event) => props.onChange(event.currentTarget.checked)}
        />
        {props.label}
      </label>
      {props.hint && (
        <p class="hint" id={id}>
          {props.hint}
        </p>
      )}
    </div>
  );
}
