import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button, percent } from "../ui/index.ts";
import { outcomeChoices, type InspectionProps } from "./columns.ts";
import { Chip, holdsFocus } from "./controls.tsx";
import { addOutcomes, removeOutcome } from "./outcomes.ts";
import { matching } from "./picker.tsx";
import { asksFor, asList, choices } from "./state.ts";
import type { InspectedColumn, Inspection } from "./types.ts";

/** The list shows about this many at once. A longer one gets a search box. */
const MOST_IN_VIEW = 6;
const MOST_LISTED = 200;

/** Columns of numbers first. One that has another role is left out, unless it is chosen. */
function candidates(inspection: Inspection, chosen: string[]): InspectedColumn[] {
  const { block, cluster, weight, reason } = choices.value;
  const { id, time } = inspection.shape;
  const taken = [id, time, inspection.treatment?.column, cluster, weight, reason, ...asList(block)];
  return inspection.columns
    .filter(({ name, twin }) => chosen.includes(name) || (!twin && !taken.includes(name)))
    .sort((a, b) => Number(a.missing_share === null) - Number(b.missing_share === null));
}

/** The list is one stop for the Tab key, and the arrows move within it. */
function moveByArrow(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const boxes = [...(event.currentTarget as HTMLElement).querySelectorAll("input")];
  boxes[boxes.indexOf(event.target as HTMLInputElement) + step]?.focus();
}

/** Every column that could be an outcome, with its label and how much of it is missing. */
export function OutcomeList({ inspection }: InspectionProps): JSX.Element {
  const [query, setQuery] = useState("");
  const [focused, setFocused] = useState("");
  const outcomes = outcomeChoices(inspection);
  const chosen = outcomes.map(({ outcome }) => outcome);
  const all = candidates(inspection, chosen).map((column) => ({
    ...column,
    value: column.name,
    text: `${column.name} ${column.label}`,
  }));
  const matches = matching(all, query);
  const listed = matches.slice(0, MOST_LISTED);
  const names = listed.map(({ name }) => name);
  const tabStop = names.includes(focused) ? focused : names[0];
  const isLong = all.length > MOST_IN_VIEW || query !== "";
  const toggle = (name: string): void =>
    chosen.includes(name) ? removeOutcome(outcomes, name) : addOutcomes(outcomes, [name]);
  const asked = chosen.length === 0 || asksFor("outcome");
  // A saved result may name an outcome that this file lacks.
  const chips = isLong ? chosen : chosen.filter((name) => !names.includes(name));
  return (
    <div class="stack tight">
      <div class={asked ? "outcome-list data-asked" : "outcome-list"} onKeyDown={moveByArrow}>
        {isLong && (
          <input
            type="search"
            aria-label="Search the outcomes"
            placeholder={`Search ${all.length.toLocaleString("en")} columns by name or label`}
            autocomplete="off"
            value={query}
            onInput={(event) => setQuery(event.currentTarget.value)}
            onKeyDown={({ key }) => key === "Enter" && query && names[0] && toggle(names[0])}
          />
        )}
        <div class="outcome-rows" role="group" aria-label="Outcome columns">
          {listed.map(({ name, label, missing_share: missing }) => (
            <label key={name} class="check">
              <input
                type="checkbox"
                value={name}
                checked={chosen.includes(name)}
                tabIndex={name === tabStop ? 0 : -1}
                onFocus={() => setFocused(name)}
                onChange={() => toggle(name)}
              />
              <span class="outcome-name">
                {name} {label && <span class="hint">{label}</span>}
              </span>{" "}
              <span class="hint">{missing === null ? "text" : `${percent(missing)} missing`}</span>
            </label>
          ))}
          {matches.length === 0 && <p class="hint">Nothing matches.</p>}
          {matches.length > MOST_LISTED && (
            <p class="hint">{matches.length - MOST_LISTED} more. Search to find them.</p>
          )}
        </div>
      </div>
      <div class="row chips only-when-filled" {...holdsFocus}>
        {chips.map((name) => (
          <Chip
            key={name}
            text={name}
            label={`Remove outcome ${name}`}
            onRemove={() => toggle(name)}
          />
        ))}
        {query.trim() !== "" && names.filter((name) => !chosen.includes(name)).length > 1 && (
          <Button small kind="quiet" onClick={() => addOutcomes(outcomes, names)}>
            Choose all {names.length}
          </Button>
        )}
      </div>
    </div>
  );
}
