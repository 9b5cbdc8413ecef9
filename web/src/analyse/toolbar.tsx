import type { JSX } from "preact";
import { Contents } from "../report/contents.tsx";
import { SaveReport } from "../report/exports.tsx";
import { awaitingVerdict, live, savedView } from "./run.ts";
import { tab, type Tab } from "./tabs.ts";

function TabButton({ name, children }: { name: Tab; children: JSX.Element | string }): JSX.Element {
  const open = (): void => {
    tab.value = name;
    scrollTo(0, 0);
  };
  return (
    <button type="button" aria-pressed={tab.value === name} onClick={open}>
      {children}
    </button>
  );
}

/** The two tabs, the report's contents and the button that saves it. */
export function Toolbar(): JSX.Element {
  const view = awaitingVerdict.value ? null : (savedView.value?.view ?? live.value?.report.view);
  return (
    <div class="toolbar screen-only">
      <div class="tabs" role="group" aria-label="Show">
        <TabButton name="setup">
          <>
            <span class="wide-only">Data</span>
            <span class="narrow-only">Set-up</span>
          </>
        </TabButton>
        <TabButton name="report">Report</TabButton>
      </div>
      {tab.value === "report" && view && <Contents view={view} live={!!live.value} />}
      {live.value && <SaveReport report={live.value.report} />}
    </div>
  );
}
