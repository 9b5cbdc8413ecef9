import type { ReportView } from "arate";
import type { JSX } from "preact";
import { isRunning, type Shown } from "../analyse/run.ts";
import { CopyButton, Prose, Typeset } from "../ui/index.ts";
import { chosenOf, ComparisonPicker, type ReportProps } from "./chosen.tsx";
import { SECTIONS, sectionsOf, type SectionName } from "./contents.tsx";
import { Files } from "./exports.tsx";
import { Flow } from "./flow.tsx";
import { JournalTable } from "./journal-table.tsx";
import { DefiersPlot } from "./plots/defiers.tsx";
import { AssumptionsPlot } from "./plots/intervals.tsx";
import { TheTest } from "./the-test.tsx";

function Sensitivity(props: ReportProps): JSX.Element | null {
  const { comparison } = chosenOf(props);
  if (!comparison) return null;
  const isDone = comparison.figures.assumptions.length > 0;
  return (
    <>
      <ComparisonPicker {...props} label="Comparison in the figures" />
      {isDone ? (
        <>
          <Prose text={`${comparison.breakdown} ${comparison.tipping}`.trim()} />
          <AssumptionsPlot comparison={comparison} />
          <DefiersPlot key={comparison.title} comparison={comparison} />
        </>
      ) : (
        <p class="hint">
          {isRunning.value
            ? "This is still being worked out."
            : "There is none for this comparison."}
        </p>
      )}
    </>
  );
}

function Texts({ view }: { view: ReportView }): JSX.Element {
  const { methods, results, references, bibtex } = view;
  return (
    <>
      {Object.entries({ Methods: methods, Results: results }).map(([title, text]) => (
        <div key={title} class="stack tight">
          <h3>{title}</h3>
          <Prose class="paragraph" text={text} />
          <CopyButton text={text}>Copy the {title.toLowerCase()}</CopyButton>
        </div>
      ))}
      <div class="stack tight">
        <h3>References</h3>
        <ul class="references">
          {references.map((reference) => (
            <li key={reference}>
              <Typeset text={reference} />
            </li>
          ))}
        </ul>
        <div class="row">
          <CopyButton text={references.join("\n")}>Copy the references</CopyButton>
          <CopyButton text={bibtex}>Copy as BibTeX</CopyButton>
        </div>
      </div>
    </>
  );
}

/** All that follows the finding, in the order of the saved report. */
export function Sections({ shown, ...props }: ReportProps & { shown: Shown | null }): JSX.Element {
  const { view } = props;
  const content: Partial<Record<SectionName, JSX.Element | JSX.Element[] | null>> = {
    test: shown && <TheTest {...props} shown={shown} />,
    flow: view.flows.map((flow) => <Flow key={flow.title} flow={flow} />),
    sensitivity: <Sensitivity {...props} />,
    text: <Texts view={view} />,
    files: shown && <Files shown={shown} />,
  };
  return (
    <>
      {sectionsOf(view, !!shown)
        .slice(1)
        .map((name) => {
          const table = view.tables.find((each) => each.name === name);
          return (
            <section
              key={name}
              id={`report-${name}`}
              class="report-section stack loose"
              aria-label={SECTIONS[name][1]}
            >
              <h2>{SECTIONS[name][1]}</h2>
              {content[name]}
              {table && <JournalTable table={table} />}
            </section>
          );
        })}
    </>
  );
}
