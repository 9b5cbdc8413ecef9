import type { JSX } from "preact";
import { Typeset } from "../ui/index.ts";
import { ArmCounts } from "./arm-counts.tsx";
import { isShaped, type InspectionProps } from "./columns.ts";
import { Warnings } from "./messages.tsx";
import { PreviewTable } from "./preview-table.tsx";
import { longQuestion, reading } from "./state.ts";

/** The data as they are read, to hold against what the user knows of the trial. */
export function DataCheck({ inspection }: InspectionProps): JSX.Element {
  return (
    <section class="data-check stack loose" aria-label="Your data" aria-busy={reading.value}>
      <div class="stack tight">
        <h2>Your data</h2>
        <p class="hint">
          Check these against what you know of the trial. Everyone who was assigned should be
          counted, including those who dropped out.
        </p>
      </div>
      {!longQuestion.value && <Warnings inspection={inspection} />}
      {isShaped(inspection) && <ArmCounts inspection={inspection} />}
      <PreviewTable inspection={inspection} />
      {inspection.notes.length > 0 && (
        <ul class="data-notes hint" aria-label="How the file was read">
          {inspection.notes.map((note) => (
            <li key={note}>
              <Typeset text={note} />
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
