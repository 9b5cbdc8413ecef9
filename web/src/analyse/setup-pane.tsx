import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import {
  ArmsAndOutcomes,
  dataset,
  ExampleButtons,
  FailureNotice,
  FileHead,
  FileShape,
  inspection,
  isShaped,
  Opening,
  openingFailure,
  PasteBox,
  RareOptions,
  type InspectionProps,
} from "../data/index.ts";
import { Adjustments, DesignFields } from "../design/design-fields.tsx";
import { Fold } from "../ui/index.ts";
import { RunBar } from "./run-bar.tsx";
import { savedView } from "./run.ts";
import { SavedResultNotice } from "./saved-result.tsx";
import { AdvancedOptions, BothWays, TestFields } from "./settings-fields.tsx";
import { WordingFields } from "./wording-fields.tsx";

function Fields({ inspection }: InspectionProps): JSX.Element {
  const shaped = isShaped(inspection);
  return (
    <>
      <FileShape inspection={inspection} />
      {shaped && (
        <>
          <ArmsAndOutcomes inspection={inspection} />
          <DesignFields inspection={inspection} />
          <TestFields inspection={inspection} />
        </>
      )}
      <section class="setup-group" aria-label="More options">
        <h2>More options</h2>
        {shaped && (
          <>
            <Adjustments inspection={inspection} />
            <BothWays inspection={inspection} />
            <WordingFields inspection={inspection} />
          </>
        )}
        <RareOptions inspection={inspection} />
        <AdvancedOptions />
      </section>
    </>
  );
}

/** The file, what to do with it, and the button that does it. */
export function SetupPane(): JSX.Element {
  const read = inspection.value;
  const pane = useRef<HTMLElement>(null);
  // The control that opened the file may be gone, and with it the focus.
  useLayoutEffect(() => {
    pane.current?.querySelector("h1")?.focus({ preventScroll: true });
    pane.current?.querySelector(".setup-fields")?.scrollTo(0, 0);
    scrollTo(0, 0);
  }, [dataset.value]);
  return (
    <section class="setup screen-only" aria-label="Set-up" ref={pane}>
      <FileHead savedName={savedView.value?.name} />
      <div class="setup-fields stack">
        <Opening />
        <FailureNotice failure={openingFailure.value} />
        <SavedResultNotice />
        {read && <Fields key={dataset.value?.name} inspection={read} />}
        <section key={`other ${dataset.value?.name}`} class="setup-group" aria-label="Other data">
          <h2>Other data</h2>
          <Fold title="Try an example">
            <ExampleButtons />
          </Fold>
          <Fold title="Paste cells from a spreadsheet">
            <PasteBox />
          </Fold>
        </section>
      </div>
      <RunBar />
    </section>
  );
}
