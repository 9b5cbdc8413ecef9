import type { Assignment } from "arate";
import type { JSX } from "preact";
import { Button, Notice, Prose } from "../ui/index.ts";
import {
  addBlock,
  answer,
  assignment,
  assignmentWith,
  doubts,
  hasBlocks,
  hasClusters,
  questions,
  suspect,
} from "./state.ts";

const ANSWERS: Record<Assignment, [label: string, example: string]> = {
  individual: ["One by one", "One lottery among all the patients or pupils."],
  blocks: ["Within blocks or pairs", "A lottery in each clinic, school or stratum."],
  clusters: ["By cluster", "Whole clinics, schools or villages were drawn."],
  both: ["By cluster, within blocks", "One whole clinic or school from each pair."],
};

export function Question(): JSX.Element {
  return (
    <div class="answers" role="radiogroup" aria-label="How treatment was assigned">
      {(Object.keys(ANSWERS) as Assignment[]).map((kind) => (
        <label key={kind} class="answer check">
          <input
            type="radio"
            name="assignment"
            checked={assignment.value === kind}
            onChange={() => answer(kind)}
          />
          <span>
            <strong>{ANSWERS[kind][0]}</strong> <span class="hint">{ANSWERS[kind][1]}</span>
          </span>
        </label>
      ))}
    </div>
  );
}

/** For a button that goes once it is pressed. */
function focusAnswer(): void {
  requestAnimationFrame(() =>
    document.querySelector<HTMLElement>("[name=assignment]:checked")?.focus(),
  );
}

/** Columns that look like blocks or clusters, with a button that takes them as such. */
export function Doubts(): JSX.Element | null {
  if (doubts.value.length === 0) return null;
  const now = assignment.value;
  const [block, cluster] = [suspect("blocks"), suspect("clusters")];
  const likely = assignmentWith(!!block || hasBlocks(now), !!cluster || hasClusters(now));
  const names = [cluster && `“${cluster}” as clusters`, block && `“${block}” as blocks`];
  return (
    <div class={now ? "notice warning" : "notice question"} data-obstacle={now ? undefined : true}>
      <p class="notice-title">{now ? "Check your answer" : "How was treatment assigned?"}</p>
      {doubts.value.map(({ evidence }) => (
        <Prose key={evidence} text={evidence} />
      ))}
      {likely !== now && (
        <div>
          <Button
            small
            onClick={() => {
              answer(likely);
              focusAnswer();
            }}
          >
            Use {names.filter(Boolean).join(" and ")}
          </Button>
        </div>
      )}
    </div>
  );
}

/** Columns that may be blocks, or things that treatment changed. The test runs without an answer. */
export function PossibleBlocks(): JSX.Element | null {
  const now = assignment.value;
  if (questions.value.length === 0 || !now) return null;
  const reply = (change: () => void) => (): void => {
    change();
    focusAnswer();
  };
  return (
    <Notice kind="question" title="Did these groups each have their own lottery?">
      {questions.value.map(({ evidence }) => (
        <Prose key={evidence} text={evidence} />
      ))}
      <div class="row">
        {questions.value.map(({ column }) => (
          <Button key={column} small onClick={reply(() => addBlock(column))}>
            Yes, use “{column}” as blocks
          </Button>
        ))}
        <Button small kind="quiet" onClick={reply(() => answer(now))}>
          No
        </Button>
      </div>
      <p class="hint">You can run the test without answering.</p>
    </Notice>
  );
}
