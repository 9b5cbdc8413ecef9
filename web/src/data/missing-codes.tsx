import type { JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import { Button } from "../ui/index.ts";
import {
  outcomeChoices,
  ownColumnChoices,
  type InspectionProps,
  type OutcomeChoice,
} from "./columns.ts";
import { Drawer } from "./controls.tsx";
import { chooseOutcomes } from "./outcome-pickers.tsx";
import { Picker } from "./picker.tsx";
import { asksFor, choices, choose } from "./state.ts";

function codes(): string[] {
  return (choices.value.missing ?? []).map(String);
}

function setCodes(missing: string[]): void {
  choose({ missing: missing.length > 0 ? [...new Set(missing)] : undefined });
}

export function addMissingCode(code: string): void {
  setCodes([...codes(), code]);
}

function CodeList(): JSX.Element {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const add = (): void => {
    if (!input.current?.value.trim()) return;
    addMissingCode(input.current.value.trim());
    input.current.value = "";
  };
  const remove = (code: string): void => {
    setCodes(codes().filter((other) => other !== code));
    input.current?.focus();
  };
  return (
    <div class="field">
      <label for={id}>Missing code</label>
      <div class="row">
        <input
          id={id}
          ref={input}
          type="text"
          class="data-code"
          autocomplete="off"
          aria-describedby={`${id}-hint`}
          onKeyDown={(event) => event.key === "Enter" && add()}
          // A code that was typed but not added would look as if it counted.
          onBlur={add}
        />
        <Button onClick={add}>Add code</Button>
        {codes().map((code) => (
          <Button
            small
            key={code}
            aria-label={`Remove missing code ${code}`}
            onClick={() => remove(code)}
          >
            {code} <span aria-hidden="true">×</span>
          </Button>
        ))}
      </div>
      <p class="hint" id={`${id}-hint`}>
        A value, such as -99, that means the outcome was not reported. Add one at a time. Blank, NA,
        N/A, NaN, NULL, #N/A and Stata's . and .a to .z always count as missing.
      </p>
    </div>
  );
}

/** Names what is set, so that it can be seen while the fields are folded away. */
function summaryOf(outcomes: OutcomeChoice[]): string {
  const list = (noun: string, items: string[]): string =>
    items.length > 0 ? `${noun}${items.length > 1 ? "s" : ""} "${items.join('", "')}"` : "";
  const columns = [...new Set(outcomes.map(({ reported }) => reported))].filter(Boolean);
  const set = [list("code", codes()), list("column", columns)].filter(Boolean).join("; ");
  return set ? `Missing values (${set})` : "Missing values";
}

/** The ways to say that an outcome was not reported, besides leaving it blank. */
export function MissingCodes({ inspection }: InspectionProps): JSX.Element {
  const outcomes = outcomeChoices(inspection);
  return (
    <Drawer summary={summaryOf(outcomes)} needed={asksFor("reported")}>
      <CodeList />
      <div class="data-fields">
        {outcomes.map(({ outcome, reported }, index) => (
          <Picker
            key={index}
            label={outcomes.length > 1 ? `Reported column for ${outcome}` : "Reported column"}
            hint="1 where the outcome was reported and 0 where it was not, if the file has such a column."
            value={reported}
            none="None"
            choices={ownColumnChoices(inspection)}
            invalid={asksFor("reported")}
            onChoose={(value) =>
              chooseOutcomes(
                outcomes.map((each, at) => (at === index ? { ...each, reported: value } : each)),
              )
            }
          />
        ))}
      </div>
    </Drawer>
  );
}
