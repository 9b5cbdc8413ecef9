import type { JSX } from "preact";
import {
  countOf,
  dataset,
  inspection,
  longQuestion,
  noOutcome,
  topicOf,
  reading,
  trialInput,
  warningsOf,
  type Topic,
} from "../data/index.ts";
import { assignment } from "../design/state.ts";
import { Button } from "../ui/index.ts";
import { cancelTest, isRunning, live, progress, requestRun, stale } from "./run.ts";
import { settingsProblem } from "./settings.ts";
import { reveal } from "./tabs.ts";

const ASKS: Record<Topic, string> = {
  file: "Check the file",
  shape: "Say how to read the rows",
  arms: "Choose the arms",
  outcomes: "Settle the outcomes",
  design: "Settle the design",
  test: "Settle the groups",
  subgroups: "Settle the subgroups",
};
const FIRST_QUESTION = ".setup [data-obstacle]";

/** What stands in the way of a run, and where on the page it is. */
function obstacle(): [text: string, selector: string] | null {
  if (longQuestion.value) return [ASKS.shape, FIRST_QUESTION];
  const topics = inspection.value?.problems.map(topicOf) ?? [];
  const topic = (Object.keys(ASKS) as Topic[]).find((name) => topics.includes(name));
  if (topic) return [ASKS[topic], FIRST_QUESTION];
  if (noOutcome.value) return ["Choose an outcome", ".outcome-list"];
  if (!assignment.value) return ["Say how treatment was assigned", FIRST_QUESTION];
  if (settingsProblem.value) return ["Correct the marked option", ".setup [aria-invalid]"];
  return trialInput.value || reading.value ? null : [ASKS.file, ".setup [role=alert]"];
}

/** On a wide screen the set-up is in view already, and the report stays where it is. */
function goTo(selector: string): void {
  const isInView = document.querySelector<HTMLElement>(".setup-fields")?.offsetParent;
  reveal(selector, "center", isInView ? undefined : "setup");
}

function Progress(): JSX.Element {
  const doing = progress.value?.activity || "Reading the data";
  return (
    <div class="run-progress">
      <progress value={progress.value?.fraction} aria-label={doing} />
      <p class="hint">{doing}</p>
    </div>
  );
}

function Remark({ blocked }: { blocked: ReturnType<typeof obstacle> }): JSX.Element | null {
  if (!dataset.value) return <p class="hint">It needs the data.</p>;
  if (reading.value) return <p class="hint">Reading the data…</p>;
  if (blocked) {
    return (
      <Button small kind="quiet" onClick={() => goTo(blocked[1])}>
        {blocked[0]} first
      </Button>
    );
  }
  if (live.value) {
    return (
      <p class="hint">{stale.value ? "The report is out of date." : "The report is up to date."}</p>
    );
  }
  const warnings = inspection.value ? warningsOf(inspection.value).length : 0;
  const planned = inspection.value?.comparisons?.count;
  if (warnings === 0) return planned ? <p class="hint">{countOf(planned, "comparison")}</p> : null;
  return (
    <Button small kind="quiet" onClick={() => reveal("[data-warnings]", "center", "setup")}>
      {countOf(warnings, "warning")} to read
    </Button>
  );
}

/** Always in view. A button that cannot run yet leads to the reason. */
export function RunBar(): JSX.Element {
  const blocked = reading.value ? null : obstacle();
  const cancel = (): void => {
    cancelTest();
    reveal(".run-bar > .button", "nearest");
  };
  return (
    <div class="run-bar">
      <Button
        kind={live.value && !stale.value ? undefined : "primary"}
        aria-disabled={blocked !== null || reading.value}
        onClick={() => (blocked ? goTo(blocked[1]) : requestRun())}
      >
        Run test
      </Button>
      {isRunning.value ? (
        <>
          <Progress />
          <Button small onClick={cancel}>
            Cancel
          </Button>
        </>
      ) : (
        <Remark blocked={blocked} />
      )}
    </div>
  );
}
