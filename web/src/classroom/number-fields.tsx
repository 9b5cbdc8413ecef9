import { ArateError } from "arate";
import type { JSX } from "preact";
import type { Problem } from "../analyse/settings.ts";
import { Field, numberOrText } from "../ui/index.ts";

export interface NumberSpec {
  label: string;
  hint?: string;
  /** Shown inside the field. With "%", 50 means a half. */
  unit?: "%" | "SD";
}

/** What was typed, as the core takes it. Throws an error that names `option` if it is no number. */
export function readNumber(option: string, { label, unit }: NumberSpec, typed: string): number {
  const refuse = (message: string): never => {
    throw new ArateError("input", message, [option as ArateError["options"][number]]);
  };
  const value = numberOrText(typed);
  if (typeof value === "string") return refuse(`“${label}” needs a number.`);
  if (unit !== "%") return value;
  const signed = typed.includes("%");
  if (!signed && value > 0 && value < 1) {
    const share = Number((100 * value).toPrecision(10));
    refuse(`“${label}” is in percent. Write ${share}, or ${value}% if you mean less than 1%.`);
  }
  const share = signed ? value : Number((value / 100).toPrecision(12));
  return share >= 0 && share <= 1 ? share : refuse(`“${label}” must lie between 0% and 100%.`);
}

interface NumberFieldProps extends NumberSpec {
  value: string;
  onChange(text: string): void;
  /** Marks the field. The message is shown once, beside the result. */
  invalid?: boolean;
}

export function NumberField(props: NumberFieldProps): JSX.Element {
  const { label, hint, unit, value, onChange, invalid } = props;
  const named = (
    <>
      {label}
      {unit && <span class="visually-hidden"> ({unit})</span>}
    </>
  );
  return (
    <Field label={named} hint={hint}>
      {(attributes) => (
        <div class="with-unit">
          <input
            type="text"
            autocomplete="off"
            spellcheck={false}
            {...attributes}
            aria-invalid={invalid || undefined}
            value={value}
            onInput={(event) => onChange(event.currentTarget.value)}
          />
          {unit && <span aria-hidden="true">{unit}</span>}
        </div>
      )}
    </Field>
  );
}

export function blames(problem: Problem | null, option: string): boolean {
  return problem?.options.includes(option) ?? false;
}
