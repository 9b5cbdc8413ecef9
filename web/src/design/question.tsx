import type { Assignment } from "arate";
import type { JSX } from "preact";
import { Button, Notice } from "../ui/index.ts";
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
  individual: ["One by one", "One lottery among all the students."],
  blocks: ["Within blocks or pairs", "A separate lottery among each school's students."],
  clusters: ["By cluster", "Whole schools were drawn, with all their students."],
  both: ["By cluster, within blocks or pairs", "One whole school was drawn from each pair."],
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
  const names = [cluster && `"${cluster}" as clusters`, block && `"${block}" as blocks`];
  return (
    <Notice
      kind="warning"
      title={now ? "Check your answer" : "Answer this before you run the test"}
    >
      {doubts.value.map(({ evidence }) => (
        <p key={evidence}>{evidence}</p>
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
    </Notice>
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
    <Notice title="Did these groups each have their own lottery?">
      {questions.value.map(({ evidence }) => (
        <p key={evidence}>{evidence}</p>
      ))}
      <div class="row">
        {questions.value.map(({ column }) => (
          <Button key={column} small onClick={reply(() => addBlock(column))}>
            Yes, use "{column}" as blocks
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
