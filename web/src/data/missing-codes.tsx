import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "../ui/index.ts";
import { columnChoices, outcomeChoices, type InspectionProps } from "./columns.ts";
import { Drawer, Picker } from "./controls.tsx";
import { chooseOutcomes } from "./outcome-pickers.tsx";
import { asksFor, choices, choose } from "./state.ts";

/** Set when a code's button is about to vanish: the focus then moves to the list of codes. */
const wantsFocus = signal(false);

function codes(): string[] {
  return (choices.value.missing ?? []).map(String);
}

function setCodes(missing: string[]): void {
  choose({ missing: missing.length > 0 ? [...new Set(missing)] : undefined });
  wantsFocus.value = true;
}

export function addMissingCodes(added: string[]): void {
  setCodes([...codes(), ...added]);
}

function CodeList(): JSX.Element {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const focusWanted = wantsFocus.value;
  useLayoutEffect(() => {
    if (!focusWanted) return;
    input.current?.closest("details")?.setAttribute("open", "");
    input.current?.focus({ preventScroll: true });
    wantsFocus.value = false;
  });
  const add = (): void => {
    if (!input.current?.value.trim()) return;
    addMissingCodes([input.current.value.trim()]);
    input.current.value = "";
  };
  // A code that was typed but not added would look as if it counted, so leaving the field adds it.
  const addOnLeaving = (): void => {
    add();
    wantsFocus.value = false;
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
          onBlur={addOnLeaving}
        />
        <Button onClick={add}>Add code</Button>
        {codes().map((code) => (
          <Button
            small
            key={code}
            aria-label={`Remove missing code ${code}`}
            onClick={() => setCodes(codes().filter((other) => other !== code))}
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

/** The ways to say that an outcome was not reported, besides leaving it blank. */
export function MissingCodes({ inspection }: InspectionProps): JSX.Element {
  const outcomes = outcomeChoices(inspection);
  const inUse = [...codes(), ...new Set(outcomes.map(({ reported }) => reported))].filter(Boolean);
  return (
    <Drawer
      summary={`Missing values${inUse.length > 0 ? `: ${inUse.join(", ")}` : ""}`}
      needed={asksFor("reported")}
    >
      <CodeList />
      <div class="data-fields">
        {outcomes.map(({ outcome, reported }, index) => (
          <Picker
            key={index}
            label={outcomes.length > 1 ? `Reported column for ${outcome}` : "Reported column"}
            hint="1 where the outcome was reported and 0 where it was not, if the file has such a column."
            value={reported}
            none="None"
            choices={columnChoices(inspection)}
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
