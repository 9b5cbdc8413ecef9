import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { Button, Checkbox, Fold } from "../ui/index.ts";
import { addMissingCode, measuredColumns } from "./codes.ts";
import { columnChoices, outcomeChoices, type InspectionProps } from "./columns.ts";
import { Chip } from "./controls.tsx";
import { FlagPickers } from "./flag-pickers.tsx";
import { Picker } from "./picker.tsx";
import { asksFor, asList, choices, choose, listOrNone } from "./state.ts";

interface Code {
  option: "missing" | "missing_in";
  /** As the option has it. */
  item: string;
  code: string;
  /** Where it holds, unless that goes without saying. */
  place: string;
}

function codesAmong(columns: string[]): Code[] {
  const several = columns.length > 1;
  const own = asList(choices.value.missing_in).map((item): Code => {
    const column = columns.find((name) => item.startsWith(`${name}=`));
    const name = column ?? item.split("=")[0];
    const place = several || column === undefined ? ` in ${name}` : "";
    return { option: "missing_in", item, code: item.slice(`${name}=`.length), place };
  });
  const shared = (choices.value.missing ?? []).map(String).map((item): Code => {
    return { option: "missing", item, code: item, place: several ? " in every outcome" : "" };
  });
  return [...shared, ...own];
}

function CodeList({ columns }: { columns: string[] }): JSX.Element {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [picked, pick] = useState("");
  const column = columns.includes(picked) ? picked : columns[0];
  const add = (): void => {
    if (!input.current?.value.trim() || column === undefined) return;
    addMissingCode(column, input.current.value.trim());
    input.current.value = "";
  };
  const remove = ({ option, item }: Code): void => {
    const items = asList<string | number>(choices.value[option]).map(String);
    choose({ [option]: listOrNone(items.filter((other) => other !== item)) });
    input.current?.focus();
  };
  return (
    <>
      {columns.length > 1 && (
        <div class="data-fields">
          <Picker
            label="Column of the missing code"
            value={column}
            choices={columns.map((name) => ({ value: name, text: name }))}
            onChoose={pick}
          />
        </div>
      )}
      <div class="field">
        <label for={id}>Missing code</label>
        <div class="row">
          <input
            id={id}
            ref={input}
            type="text"
            class="data-code"
            autocomplete="off"
            disabled={column === undefined}
            aria-describedby={`${id}-hint`}
            onKeyDown={(event) => event.key === "Enter" && add()}
            // A code that was typed but not added would look as if it counted.
            onBlur={add}
          />
          <Button onClick={add}>Add code</Button>
          {codesAmong(columns).map((each) => (
            <Chip
              key={`${each.option} ${each.item}`}
              text={each.code + each.place}
              label={`Remove missing code ${each.code}${each.place}`}
              onRemove={() => remove(each)}
            />
          ))}
        </div>
        <p class="hint" id={`${id}-hint`}>
          {column === undefined && "Choose the outcome first. "}A value, such as −99, that means the
          outcome was not reported. Add one at a time. Blank, NA, N/A, NaN, NULL, #N/A and Stata’s .
          and .a to .z always count as missing.
        </p>
      </div>
    </>
  );
}

/** The ways to say that an outcome was not reported, besides leaving it blank. */
export function MissingCodes({ inspection }: InspectionProps): JSX.Element {
  const measured = measuredColumns(inspection).map(({ column }) => column);
  const columns = [...new Set([...measured, ...asList(choices.value.covariate)])];
  const codes = codesAmong(columns).map(({ code }) => code);
  const { reason, nobody_dropped_out: nobodyLeft } = choices.value;
  const flags = outcomeChoices(inspection).map(({ reported }) => reported);
  return (
    <Fold
      title="Missing values"
      hint={[...new Set([...codes, ...flags, reason])].filter(Boolean).join(", ")}
      needed={asksFor("reported", "dropped", "missing_in", "reason")}
    >
      <CodeList columns={columns} />
      <FlagPickers inspection={inspection} />
      <Picker
        label="Reason for dropping out"
        hint="A column of reasons, which the flow diagram counts."
        none="None"
        value={reason}
        choices={columnChoices(inspection)}
        invalid={asksFor("reason")}
        onChoose={(column) => choose({ reason: column || undefined })}
      />
      {(inspection.shape.may_lack_dropouts || nobodyLeft) && (
        <Checkbox
          label="Everyone who was assigned is in the file"
          value={!!nobodyLeft}
          onChange={(stated) => choose({ nobody_dropped_out: stated || undefined })}
        />
      )}
    </Fold>
  );
}
