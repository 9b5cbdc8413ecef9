import "./workspace.css";
import { inspect } from "arate";
import type { JSX } from "preact";
import { connectData, DataCheck, dataset, dragging, inspection } from "../data/index.ts";
import { ReportPane } from "../report/report-pane.tsx";
import { Welcome } from "../welcome/welcome.tsx";
import { savedView } from "./run.ts";
import { openSavedResult, SavedResultNotice } from "./saved-result.tsx";
import { loadAbout } from "./settings.ts";
import { SetupPane } from "./setup-pane.tsx";
import { tab } from "./tabs.ts";
import { Toolbar } from "./toolbar.tsx";

/** Call once, when the page starts: a file can be dropped on any view. */
export function connectAnalyse(): void {
  connectData({
    inspect: (bytes, options, signal) => inspect(bytes, { ...options, signal }),
    openSavedResult: (name, text) => void openSavedResult(name, text),
  });
  loadAbout();
}

export function AnalyseView(): JSX.Element {
  if (!dataset.value && !savedView.value) {
    return (
      <Welcome>
        <SavedResultNotice />
      </Welcome>
    );
  }
  return (
    <div class={`workspace showing-${tab.value}${dragging.value ? " dropping" : ""}`}>
      <SetupPane />
      <Toolbar />
      <div class="sheet data-sheet screen-only">
        {inspection.value ? (
          <DataCheck inspection={inspection.value} />
        ) : (
          <p class="hint wide-only">No data are open.</p>
        )}
      </div>
      <ReportPane />
    </div>
  );
}
