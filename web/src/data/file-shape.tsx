import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import { Button, Fold } from "../ui/index.ts";
import { sheetChoices, type InspectionProps } from "./columns.ts";
import { FailureNotice, Group } from "./controls.tsx";
import { LongData, LongQuestion } from "./long-data.tsx";
import { Problems } from "./messages.tsx";
import { choicesCarried, resetChoices } from "./opening.ts";
import { Picker } from "./picker.tsx";
import { RosterFields, RosterZone } from "./roster.tsx";
import {
  asksFor,
  choices,
  dataset,
  inspectionFailure,
  longQuestion,
  replaceChoices,
  roster,
} from "./state.ts";

/** Once shown for a file, the fields for long data stay, so that none vanishes while in use. */
const timesShown = signal(false);
effect(() => {
  if (dataset.value) timesShown.value = false;
});
effect(() => {
  if (dataset.value && (choices.value.time !== undefined || asksFor("time")))
    timesShown.value = true;
});

const rosterShown = (): boolean => roster.value !== null || asksFor("roster");

function SheetPicker({ inspection: { format } }: InspectionProps): JSX.Element | null {
  if (format?.kind !== "excel" || (format.sheets.length === 1 && format.sheet !== null))
    return null;
  return (
    <Picker
      label="Sheet"
      value={format.sheet ?? ""}
      choices={sheetChoices(format)}
      invalid={asksFor("sheet")}
      onChoose={(sheet) => replaceChoices({ sheet })}
    />
  );
}

/** How rows become units. Each part shows only when the file or the user calls for it. */
export function FileShape({ inspection }: InspectionProps): JSX.Element {
  return (
    <>
      {choicesCarried.value && (
        <div class="row">
          <p class="hint">Your earlier choices apply to this file.</p>
          <Button small kind="quiet" onClick={resetChoices}>
            Start afresh
          </Button>
        </div>
      )}
      <SheetPicker inspection={inspection} />
      <FailureNotice failure={inspectionFailure.value} />
      {!longQuestion.value && <Problems inspection={inspection} topic="file" />}
      <LongQuestion />
      {rosterShown() && (
        <Group title="Who was assigned">
          <RosterZone />
          <RosterFields inspection={inspection} />
        </Group>
      )}
      {timesShown.value && (
        <Group title="Times">
          <LongData inspection={inspection} />
        </Group>
      )}
      {!longQuestion.value && <Problems inspection={inspection} topic="shape" />}
    </>
  );
}

function showTimes(): void {
  timesShown.value = true;
  requestAnimationFrame(() =>
    document.querySelector<HTMLElement>("[aria-label=Times] select")?.focus(),
  );
}

/** The ways to call for those parts. */
export function ShapeOptions(): JSX.Element {
  return (
    <Fold title="Shape of the file" hint="Long data, a roster">
      <div class="stack tight">
        <div>
          <Button small onClick={showTimes}>
            Read it as long data
          </Button>
        </div>
        <p class="hint">For a file with a row for each unit at each round, wave or visit.</p>
      </div>
      {!rosterShown() && <RosterZone />}
    </Fold>
  );
}
