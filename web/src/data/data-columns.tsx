import type { JSX } from "preact";
import { Button } from "../ui/index.ts";
import { ArmCounts } from "./arm-counts.tsx";
import { ChosenRows } from "./chosen-rows.tsx";
import { FailureNotice } from "./controls.tsx";
import { FormatOptions } from "./format-options.tsx";
import { LongData, LongQuestion } from "./long-data.tsx";
import { MergedColumns } from "./merged-columns.tsx";
import { Messages, Notes } from "./messages.tsx";
import { MissingCodes } from "./missing-codes.tsx";
import { choicesCarried, resetChoices } from "./opening.ts";
import { OutcomePickers } from "./outcome-pickers.tsx";
import { PreviewTable } from "./preview-table.tsx";
import { RosterFields } from "./roster.tsx";
import { dataset, inspection, inspectionFailure, longQuestion, reading } from "./state.ts";
import { Subgroup } from "./subgroup.tsx";
import { TextLevels } from "./text-levels.tsx";
import { TreatmentPickers } from "./treatment-pickers.tsx";

/** The second step: which columns to use, and how they are read. */
export function DataColumns(): JSX.Element {
  const result = inspection.value;
  if (!result) return <p class="hint">Open a file or an example to choose its columns.</p>;
  const name = dataset.value?.name;
  const opened = result.columns.length > 0;
  // Until it is known what a unit is, any count of units would mislead.
  const shaped = opened && result.shape.complete && !longQuestion.value;
  return (
    <div class="stack" aria-busy={reading.value}>
      {choicesCarried.value && (
        <div class="row">
          <p class="hint">Your earlier choices have been applied to this file.</p>
          <Button small onClick={resetChoices}>
            Start afresh
          </Button>
        </div>
      )}
      <LongQuestion />
      <RosterFields inspection={result} />
      {opened && <LongData key={name} inspection={result} />}
      {shaped && (
        <>
          <TreatmentPickers inspection={result} />
          <OutcomePickers inspection={result} />
          <TextLevels inspection={result} />
        </>
      )}
      <FailureNotice failure={inspectionFailure.value} />
      {!longQuestion.value && <Messages inspection={result} />}
      {shaped && <ArmCounts inspection={result} />}
      <PreviewTable inspection={result} />
      <Notes inspection={result} />
      <div class="stack tight">
        {shaped && <MissingCodes inspection={result} />}
        {shaped && <Subgroup key={name} inspection={result} />}
        {opened && <ChosenRows key={`rows ${name}`} inspection={result} />}
        {opened && <MergedColumns key={`merge ${name}`} inspection={result} />}
        <FormatOptions inspection={result} />
      </div>
    </div>
  );
}
