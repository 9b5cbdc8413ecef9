import type { JSX } from "preact";
import { Checkbox } from "../ui/index.ts";
import { ChosenRows } from "./chosen-rows.tsx";
import { isShaped, type InspectionProps } from "./columns.ts";
import { Group } from "./controls.tsx";
import { ShapeOptions } from "./file-shape.tsx";
import { FormatOptions } from "./format-options.tsx";
import { MergedColumns } from "./merged-columns.tsx";
import { Problems } from "./messages.tsx";
import { MissingCodes } from "./missing-codes.tsx";
import { OutcomeList } from "./outcome-list.tsx";
import { choices, choose } from "./state.ts";
import { Subgroup } from "./subgroup.tsx";
import { TextLevels } from "./text-levels.tsx";
import { TreatmentPickers } from "./treatment-pickers.tsx";

/** What is compared with what, and on which outcomes. */
export function ArmsAndOutcomes({ inspection }: InspectionProps): JSX.Element {
  return (
    <>
      <Group title="Arms">
        <TreatmentPickers inspection={inspection} />
        <Problems inspection={inspection} topic="arms" />
      </Group>
      <Group title="Outcomes">
        <OutcomeList inspection={inspection} />
        <Problems inspection={inspection} topic="outcomes" />
        <TextLevels inspection={inspection} />
        <Checkbox
          label="Dropping out means dying"
          value={!!choices.value.survivors}
          onChange={(survivors) => choose({ survivors: survivors || undefined })}
        />
      </Group>
    </>
  );
}

/** The folds for what few files need. */
export function RareOptions({ inspection }: InspectionProps): JSX.Element {
  const opened = inspection.columns.length > 0;
  return (
    <>
      {isShaped(inspection) && <MissingCodes inspection={inspection} />}
      {opened && <Subgroup inspection={inspection} />}
      {inspection.shape.likely_long === null && (
        <Problems inspection={inspection} topic="subgroups" />
      )}
      {opened && <ShapeOptions />}
      {opened && <ChosenRows inspection={inspection} />}
      {opened && <MergedColumns inspection={inspection} />}
      <FormatOptions inspection={inspection} />
    </>
  );
}
