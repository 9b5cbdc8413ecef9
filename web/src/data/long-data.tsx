import type { JSX } from "preact";
import { Button } from "../ui/index.ts";
import { choicesAmong, levelChoices, shown, type InspectionProps } from "./columns.ts";
import { Drawer, holdsFocus } from "./controls.tsx";
import { Picker } from "./picker.tsx";
import { asksFor, choices, choose, longQuestion, roster } from "./state.ts";

/** Offers to read as long data a file that looks like it. */
export function LongQuestion(): JSX.Element {
  const likely = longQuestion.value;
  return (
    <div class="data-messages" aria-live="polite" {...holdsFocus}>
      {likely && (
        <div class="notice warning">
          <p class="notice-title">Does each unit have several rows?</p>
          <p>
            There seems to be a row for each <strong>{likely.id}</strong> at each{" "}
            <strong>{likely.time}</strong>. Read row by row, a unit would count more than once, and
            a dropout whose row is absent would not be seen.
          </p>
          <div class="row">
            <Button kind="primary" onClick={() => choose({ id: likely.id, time: likely.time })}>
              Yes, read it as long data
            </Button>
            <Button onClick={() => choose({ one_row_each: true })}>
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
  const at = shown(choices.value.at, times, shape.at);
  const set = [time, shape.times.find(({ value }) => value === at)?.label].filter(Boolean);
  const chooseTime = (column: string): void =>
    choose({
      time: column || undefined,
      one_row_each: undefined,
      at: undefined,
      baseline_at: undefined,
      ...(column || roster.value || choices.value.rows ? {} : { id: undefined }),
    });
  return (
    <Drawer
      summary={`Long data (${set.join(": ") || "several rows for each unit"})`}
      needed={time !== "" || asksFor("time")}
    >
      <p class="hint">
        For a file with a row for each unit at each round, wave or visit. A unit with no row at the
        outcome's time counts as a dropout.
      </p>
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
              value={at}
              choices={times}
              invalid={asksFor("at")}
              onChoose={(value) => choose({ at: value })}
            />
            <Picker
              label="Time of the baseline"
              hint="Optional. Adjusting for the outcome before treatment often narrows the interval."
              value={shown(choices.value.baseline_at, times, shape.baseline_at)}
              none="None"
              choices={times}
              invalid={asksFor("baseline_at")}
              onChoose={(value) => choose({ baseline_at: value || undefined })}
            />
          </>
        )}
      </div>
    </Drawer>
  );
}
