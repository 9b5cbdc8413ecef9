import type { JSX } from "preact";
import { chosenOutcomes } from "./columns.ts";
import { countOf } from "./controls.tsx";
import { FilePicker } from "./data-source.tsx";
import { dataset, inspection, longQuestion } from "./state.ts";
import type { ArmCounts, Inspection } from "./types.ts";

/** For the first outcome. The table beside the set-up has them all. */
function reportedText(read: Inspection): string {
  const outcomes = chosenOutcomes(read);
  const counts = outcomes[0]?.counts;
  if (!counts || longQuestion.value) return "";
  const outOf = ({ reported, missing }: ArmCounts): string =>
    `${reported.toLocaleString("en")} of ${(reported + missing).toLocaleString("en")}`;
  const lead = outcomes.length > 1 ? outcomes[0]?.column : "Reported";
  return `${lead}: ${outOf(counts.treated)} treated, ${outOf(counts.control)} controls`;
}

/** The open file's name and counts, or else the name of the saved result that is shown. */
export function FileHead({ savedName }: { savedName?: string }): JSX.Element {
  const read = inspection.value;
  const { file_rows: rows = 0, file_columns: columns = [] } = read?.shape ?? {};
  return (
    <div class="file-head">
      <div aria-live="polite">
        <h1 tabIndex={-1}>{dataset.value?.name ?? savedName}</h1>
        <p class="hint">
          {read
            ? columns.length > 0 && `${countOf(rows, "row")}, ${countOf(columns.length, "column")}`
            : "A saved result"}
        </p>
      </div>
      <FilePicker label={read ? "Change file" : "Open its data"} />
      {read && <p class="hint file-reported">{reportedText(read)}</p>}
    </div>
  );
}
