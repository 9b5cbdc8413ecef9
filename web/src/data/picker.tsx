import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button, Field } from "../ui/index.ts";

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

/** A list no longer than this is quicker to scan than to search. */
const MOST_TO_SCAN = 10;
const MOST_MATCHES = 8;
/** A closed list may cut a longer text, which is then repeated whole beneath it. */
const MOST_LETTERS = 42;

/** The choices that have every word typed, in a name or in its label; an exact name first. */
export function matching<Item extends Choice>(choices: Item[], query: string): Item[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const isExact = ({ value }: Choice): number => Number(value.toLowerCase() === words.join(" "));
  return choices
    .filter(({ text }) => words.every((word) => text.toLowerCase().includes(word)))
    .sort((a, b) => isExact(b) - isExact(a));
}

interface SearchProps {
  label: string;
  choices: Choice[];
  /** With nothing, the search was given up. */
  onEnd(value?: string): void;
}

function Search({ label, choices, onEnd }: SearchProps): JSX.Element {
  const [query, setQuery] = useState("");
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.focus(), []);
  const matches = query.trim() ? matching(choices, query) : [];
  const count = matches.length;
  return (
    <div class="data-search" onKeyDown={({ key }) => key === "Escape" && onEnd()}>
      <input
        ref={input}
        type="search"
        aria-label={`Search for: ${label}`}
        placeholder="Part of a name or label"
        autocomplete="off"
        onInput={(event) => setQuery(event.currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || !matches[0]) return;
          event.preventDefault();
          onEnd(matches[0].value);
        }}
      />
      {matches.slice(0, MOST_MATCHES).map(({ value, text }) => (
        <Button small kind="quiet" key={value} onClick={() => onEnd(value)}>
          {text}
        </Button>
      ))}
      <p class="hint" aria-live="polite">
        {query.trim() && count === 0 && "Nothing matches."}
        {count > MOST_MATCHES && `${count - MOST_MATCHES} more. Type on to narrow them.`}
      </p>
    </div>
  );
}

/** A list to choose from, which shows "Choose…" while its value is none of the choices. */
export function Picker(props: PickerProps): JSX.Element {
  const { label, value, choices, none, hint, invalid } = props;
  const chosen = choices.find((choice) => choice.value === value);
  const [searching, setSearching] = useState(false);
  const list = useRef<HTMLSelectElement>(null);
  const endSearch = (found?: string): void => {
    setSearching(false);
    list.current?.focus();
    if (found !== undefined) props.onChoose(found);
  };
  return (
    <Field label={label} hint={hint}>
      {(attributes) => (
        <div class="data-picker">
          <select
            {...attributes}
            ref={list}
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
          {choices.length > MOST_TO_SCAN && (
            <Button
              small
              kind="quiet"
              aria-expanded={searching}
              onClick={() => setSearching(!searching)}
            >
              Search<span class="visually-hidden"> {label}</span>
            </Button>
          )}
          {chosen && chosen.text.length > MOST_LETTERS && <p class="hint">{chosen.text}</p>}
          {searching && <Search label={label} choices={choices} onEnd={endSearch} />}
        </div>
      )}
    </Field>
  );
}
