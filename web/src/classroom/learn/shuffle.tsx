import type { JSX } from "preact";
import { useCallback, useState } from "preact/hooks";
import type { Classroom, LessonUnit } from "../../../../wasm/src/types/classroom.ts";
import { barLabel, barsOf, statisticHistogram, statisticText } from "../../ui/histogram.ts";
import { Button, Disclosure, Figure, Table, type PlotRecipe } from "../../ui/index.ts";
import { useAnswer } from "../use-answer.tsx";
import { Arms, keptLook } from "./arms.tsx";
import { WorkingTable } from "./working.tsx";

const MOST_SHUFFLES = 20_000;

function Histogram({ shuffles }: { shuffles: Classroom["shuffles"][1] }): JSX.Element {
  const bars = barsOf(shuffles.counts, shuffles.bin_width);
  const plot = useCallback<PlotRecipe>(
    () =>
      statisticHistogram(bars, shuffles.observed, {
        label: "Shuffles",
        domain: [0, Math.max(5, ...shuffles.counts)],
        tickFormat: "d",
      }),
    [shuffles],
  );
  return (
    <Figure title="The randomization distribution" plot={plot} fileName="arate-shuffles">
      <Table
        caption="Shuffles by statistic"
        hideCaption
        columns={[{ label: "Statistic" }, { label: "Shuffles", numeric: true }]}
        rows={bars
          .filter(({ height, beyond }) => height > 0 || beyond)
          .map((bar) => [barLabel(bar), bar.height])}
      />
    </Figure>
  );
}

export function Shuffle({ units }: { units: LessonUnit[] }): JSX.Element {
  const [count, setCount] = useState(0);
  const [shuffles, error] = useAnswer("shuffles", { count });
  const add = (more: number) => () => setCount((before) => Math.min(before + more, MOST_SHUFFLES));
  return (
    <>
      <p>
        Suppose for now that everyone who reported is an always-reporter. If tutoring does nothing,
        each student would have had the same score in the other arm. So deal the students out again,
        and see how often chance alone sets the arms as far apart as they really were.
      </p>
      <p>
        A gap of 7 points is a lot when scores are alike, and little when they are scattered. So
        divide the gap by its <em>noise</em>, the size of gap that this much scatter gives by
        chance, and square that, so that a gap either way counts. The result is the{" "}
        <em>statistic</em>.
      </p>
      <Arms units={units} treated={shuffles?.treated} look={keptLook} />
      <div class="row">
        <Button kind="primary" onClick={add(1)}>
          Shuffle once
        </Button>
        <Button onClick={add(100)}>Shuffle 100 times</Button>
        <Button onClick={add(1000)}>Shuffle 1,000 times</Button>
        <Button kind="quiet" onClick={() => setCount(0)}>
          Start again
        </Button>
      </div>
      {error}
      <div class="beside">
        {shuffles && <Histogram shuffles={shuffles} />}
        <div class="stack tight">
          <p aria-live="polite">
            {shuffles && `The real assignment's statistic is ${statisticText(shuffles.observed)}. `}
            {shuffles &&
              shuffles.count > 0 &&
              `This shuffle's is ${statisticText(shuffles.statistic)}. So far ${shuffles.reaching} of ${shuffles.count} reached the real one, which makes p = ${shuffles.p_text}. `}
            {shuffles &&
              shuffles.count >= 1000 &&
              `All possible shuffles give p = ${shuffles.exact_p_text}.`}
          </p>
          {shuffles && shuffles.count > 0 && (
            <p class="hint">
              Why {shuffles.p_text}, and not {shuffles.reaching} in {shuffles.count}? The real
              assignment is itself one way that the lottery could fall, and it always reaches its
              own statistic. So count it too: p = ({shuffles.reaching} + 1) ÷ ({shuffles.count} +
              1). With one shuffle, the real one would come top half the time by luck alone, so p
              cannot be below 0.5.
            </p>
          )}
        </div>
      </div>
      {shuffles && (
        <Disclosure summary="Show how the statistic is worked out">
          <WorkingTable real={shuffles.real_working} shuffled={shuffles.working} />
        </Disclosure>
      )}
    </>
  );
}
