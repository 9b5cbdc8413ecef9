import "../classroom.css";
import type { JSX } from "preact";
import { Step } from "../../ui/index.ts";
import { useAnswer } from "../use-answer.tsx";
import { Defiers, LeeBounds } from "./bounds.tsx";
import { Pretest } from "./pretest.tsx";
import { Shuffle } from "./shuffle.tsx";
import { WhoReports } from "./who-reports.tsx";
import { WorstCase } from "./worst-case.tsx";

export function LearnView(): JSX.Element {
  const [trial, error] = useAnswer("trial", {});
  return (
    <div class="stack loose">
      <div class="stack tight">
        <h1>The method in fifteen minutes</h1>
        <p class="bench-lead">
          How dropouts can fake an effect, and how the worst case protects you. Every number here
          comes from the code that tests real trials.
        </p>
      </div>
      {error}
      {trial && (
        <>
          <Step number={1} title="Who reports?">
            <WhoReports trial={trial} />
          </Step>
          <Step number={2} title="Shuffle the arms">
            <Shuffle units={trial.units} />
          </Step>
          <Step number={3} title="Find the worst case">
            <WorstCase units={trial.units} />
          </Step>
          <Step number={4} title="Rule out far-fetched guesses">
            <Pretest />
          </Step>
          <Step number={5} title="Bound the effect">
            <LeeBounds units={trial.units} />
          </Step>
          <Step number={6} title="Allow for defiers">
            <Defiers units={trial.units} />
          </Step>
          <p>
            Next, see how the test fares over thousands of trials in <a href="#lab">the lab</a>,{" "}
            <a href="#plan">plan a trial</a>, or <a href="#test">test a trial of your own</a>.
          </p>
        </>
      )}
    </div>
  );
}
