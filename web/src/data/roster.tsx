import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../ui/index.ts";
import { choicesAmong, sheetChoices, shown, type InspectionProps } from "./columns.ts";
import { countOf, holdsFocus } from "./controls.tsx";
import { dragging } from "./drop-and-paste.ts";
import { openRoster, removeRoster } from "./opening.ts";
import { Picker } from "./picker.tsx";
import { asksFor, choices, choose, inspection, roster } from "./state.ts";

/** Opens the browser's dialog for choosing a file. */
export function askForRoster(): void {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.onchange = () => void openRoster(Array.from(input.files ?? []));
  input.click();
}

/** The second drop zone, for the list of who was assigned. */
export function RosterZone(): JSX.Element {
  const [over, setOver] = useState(false);
  const onDrop = (event: DragEvent): void => {
    event.preventDefault();
    // Anywhere else on the page, a file that is dropped takes the place of the data.
    event.stopPropagation();
    dragging.value = false;
    setOver(false);
    void openRoster(Array.from(event.dataTransfer?.files ?? []));
  };
  const rows = inspection.value?.shape.roster?.rows;
  const state = over ? "data-dragging" : asksFor("roster") ? "data-asked" : "";
  return (
    <div
      role="group"
      aria-label="Roster"
      class={`data-drop ${state}`}
      onDragOver={() => setOver(true)}
      onDragLeave={() => setOver(false)}
      onDrop={onDrop}
      {...holdsFocus}
    >
      {roster.value ? (
        <>
          <p class="data-open">
            Roster: <strong>{roster.value.name}</strong>
            {rows ? `, ${countOf(rows, "row")}` : ""}
          </p>
          <Button small onClick={askForRoster}>
            Replace the roster
          </Button>
          <Button small kind="quiet" onClick={removeRoster}>
            Remove the roster
          </Button>
        </>
      ) : (
        <>
          <Button small onClick={askForRoster}>
            Add a roster
          </Button>
          <p>or drop it in this box.</p>
          {asksFor("roster") && (
            <Button small kind="quiet" onClick={removeRoster}>
              Do without one
            </Button>
          )}
          <p class="hint">
            Only if your file lacks the dropouts. A roster is a second file that lists everyone who
            was assigned, with their id and their arm.
          </p>
        </>
      )}
    </div>
  );
}

/** The columns by which the data are matched to the roster. */
export function RosterFields({ inspection: { shape } }: InspectionProps): JSX.Element | null {
  if (!roster.value || !shape.roster) return null;
  const { format, columns, id } = shape.roster;
  const ours = choicesAmong(shape.file_columns);
  const theirs = choicesAmong(columns);
  return (
    <div class="data-fields">
      {format?.kind === "excel" && format.sheets.length > 1 && (
        <Picker
          label="Sheet of the roster"
          value={format.sheet ?? ""}
          choices={sheetChoices(format)}
          invalid={asksFor("roster_sheet")}
          onChoose={(sheet) => choose({ roster_sheet: sheet, roster_id: undefined })}
        />
      )}
      <Picker
        label="Id column"
        value={shown(choices.value.id, ours, shape.id)}
        choices={ours}
        invalid={asksFor("id")}
        onChoose={(column) => choose({ id: column })}
      />
      <Picker
        label="Id column of the roster"
        value={shown(choices.value.roster_id, theirs, id)}
        choices={theirs}
        invalid={asksFor("roster_id")}
        onChoose={(column) => choose({ roster_id: column })}
      />
    </div>
  );
}
