import type { JSX } from "preact";
import { Button } from "../ui/index.ts";
import { choicesAmong, levelChoices, shown, type InspectionProps } from "./columns.ts";
import { holdsFocus } from "./controls.tsx";
import { Picker } from "./picker.tsx";
import { asksFor, choices, choose, longQuestion, roster } from "./state.ts";

/** Stands for every time in the picker. No time's value has a line break. */
const EACH_TIME = "\n";

/** Offers to read as long data a file that looks like it. */
export function LongQuestion(): JSX.Element {
  const likely = longQuestion.value;
  return (
    <div class="only-when-filled" aria-live="polite" {...holdsFocus}>
      {likely && (
        <div class="notice question" data-obstacle>
          <p class="notice-title">Does each unit have several rows?</p>
          <p>
            There seems to be a row for each <strong>{likely.id}</strong> at each{" "}
            <strong>{likely.time}</strong>. Read row by row, a unit would count more than once, and
            a dropout whose row is absent would not be seen.
          </p>
          <div class="row">
            <Button
              small
              kind="primary"
              onClick={() => choose({ id: likely.id, time: likely.time })}
            >
              Yes, read it as long data
            </Button>
            <Button small onClick={() => choose({ one_row_each: true })}>
              No, each row is a different unit
            </Button>
          </div>
        </div>
      )}
    </div>
  );
}

/** The fields for a file with a row for each unit and time. */
export function LongData({ inspection: { shape } }: InspectionProps): JSX.Element {
  const columns = choicesAmong(shape.file_columns);
  const times = levelChoices(shape.times);
  const time = shown(choices.value.time, columns, shape.time);
  const at = choices.value.each_time ? EACH_TIME : shown(choices.value.at, times, shape.at);
  const chooseTime = (column: string): void =>
    choose({
      time: column || undefined,
      one_row_each: undefined,
      at: undefined,
      each_time: undefined,
      baseline_at: undefined,
      ...(column || roster.value || choices.value.rows ? {} : { id: undefined }),
    });
  return (
    <>
      <div class="data-fields">
        <Picker
          label="Time column"
          value={time}
          none="None: one row for each unit"
          choices={columns}
          invalid={asksFor("time")}
          onChoose={chooseTime}
        />
        {time !== "" && !roster.value && (
          <Picker
            label="Id column"
            value={shown(choices.value.id, columns, shape.id)}
            choices={columns}
            invalid={asksFor("id")}
            onChoose={(id) => choose({ id })}
          />
        )}
        {times.length > 0 && (
          <>
            <Picker
              label="Time of the outcome"
              hint="A unit with no row at that time is a dropout."
              value={at}
              choices={[...times, { value: EACH_TIME, text: "Each time after the baseline" }]}
              invalid={asksFor("at", "each_time")}
              onChoose={(value) =>
                choose(
                  value === EACH_TIME
                    ? { at: undefined, each_time: true }
                    : { at: value, each_time: undefined },
                )
              }
            />
            <Picker
              label="Time of the baseline"
              hint="Optional. It often narrows the interval."
              value={shown(choices.value.baseline_at, times, shape.baseline_at)}
              none="None"
              choices={times}
              invalid={asksFor("baseline_at")}
              onChoose={(value) => choose({ baseline_at: value || undefined })}
            />
          </>
        )}
      </div>
    </>
  );
}
