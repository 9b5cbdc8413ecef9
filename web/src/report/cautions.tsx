import type { ReportView } from "arate";
import type { JSX } from "preact";
import { runWith, savedView } from "../analyse/run.ts";
import { countOf, Remedies } from "../data/index.ts";
import { Fold, Prose } from "../ui/index.ts";

type Caution = ReportView["cautions"][number];

/** These only inform. */
const MILD = ["direction-left-out", "few-degrees-of-freedom"];
/** Of the cautions that leave the finding standing, this many are shown unfolded. */
const MOST_UNFOLDED = 3;
const MOST_NAMED = 3;

function CautionNotice({ caution, view }: { caution: Caution; view: ReportView }): JSX.Element {
  const { text, remedies = [], undermines, about } = caution;
  const titles = about.slice(0, MOST_NAMED).map((at) => view.comparisons[at]?.title);
  const more = about.length > MOST_NAMED ? `; and ${about.length - MOST_NAMED} more` : "";
  return (
    <div class={undermines ? "notice warning" : "notice"}>
      {about.length > 0 && <p class="notice-title">{titles.join("; ") + more}</p>}
      <Prose text={text} />
      {!savedView.value && (
        <Remedies remedies={remedies} onChoose={({ options }) => runWith(options)} />
      )}
    </div>
  );
}

/** Whatever undermines the finding is always in view. */
export function Cautions({ view }: { view: ReportView }): JSX.Element | null {
  if (view.cautions.length === 0) return null;
  const others = view.cautions.filter(
    ({ undermines, kind }) => !undermines && !MILD.includes(kind),
  );
  const unfolded = [
    ...view.cautions.filter(({ undermines }) => undermines),
    ...others.slice(0, MOST_UNFOLDED),
  ];
  const folded = view.cautions.filter((caution) => !unfolded.includes(caution));
  const notices = (cautions: Caution[]): JSX.Element[] =>
    cautions.map((caution) => <CautionNotice key={caution.text} caution={caution} view={view} />);
  return (
    <div class="cautions stack tight" role="group" aria-label="Cautions">
      {notices(unfolded)}
      {folded.length > 0 && (
        <Fold title={countOf(folded.length, unfolded.length > 0 ? "further caution" : "caution")}>
          {notices(folded)}
        </Fold>
      )}
    </div>
  );
}
