import { effect, signal } from "@preact/signals";
import { readSavedResult, viewSavedResult, type Options, type SavedResult } from "arate";
import type { JSX } from "preact";
import { dataset, describeError, restoreImportOptions, roster } from "../data/index.ts";
import { Button, Notice, Prose } from "../ui/index.ts";
import { showSaved } from "./run.ts";
import { about, isTestSetting, replaceSettings } from "./settings.ts";
import { tab } from "./tabs.ts";

const savedText = signal<string | null>(null);
const saved = signal<SavedResult | null>(null);
const problem = signal<string | null>(null);

/** The page asks for these itself. */
const NOT_RESTORED = ["interval", "sensitivity", "table"];

function settingsOf({ settings }: SavedResult, ofTest: boolean): Options {
  return Object.fromEntries(
    Object.entries(settings).filter(
      ([name]) => isTestSetting(name) === ofTest && !NOT_RESTORED.includes(name),
    ),
  );
}

const restoreImport = (read: SavedResult): Promise<void> =>
  restoreImportOptions(settingsOf(read, false));

/** Whether the result names its sheet. One of release 0.1.0 does not, and the core finds it. */
let sheetKnown = false;

/** Shows a saved result, and restores its settings for the file that it was made from. */
export async function openSavedResult(name: string, text: string): Promise<void> {
  try {
    const data = dataset.peek();
    const read = await readSavedResult(text);
    sheetKnown = read.settings.sheet !== undefined;
    replaceSettings(settingsOf(read, true));
    await restoreImport(read);
    problem.value = null;
    savedText.value = text;
    const view = await viewSavedResult(text);
    // Its data may have been opened meanwhile, and be running already.
    if (dataset.peek() === data) showSaved({ name, view });
  } catch (error) {
    problem.value = describeError(error);
    tab.value = "setup";
  }
}

// The saved hash is compared again with whichever file is open.
effect(() => {
  const [text, data, list] = [savedText.value, dataset.value, roster.value];
  const current = (): boolean =>
    savedText.peek() === text && dataset.peek() === data && roster.peek() === list;
  saved.value = null;
  if (text === null) return;
  readSavedResult(text, data?.bytes, list?.bytes).then(
    async (read) => {
      if (current() && !sheetKnown && read.settings.sheet !== undefined) await restoreImport(read);
      if (current()) saved.value = read;
    },
    (error: unknown) => current() && (problem.value = describeError(error)),
  );
});

function Match({ result: { matches, version, settings } }: { result: SavedResult }): JSX.Element {
  const awaitsRoster = matches !== null && settings.roster !== undefined && !roster.value;
  const name = `${dataset.value?.name}${roster.value ? `, with ${roster.value.name},` : ""}`;
  return (
    <Notice
      kind={matches === null || awaitsRoster ? "note" : matches ? "success" : "warning"}
      title="Settings restored from a saved result"
    >
      <p>
        {matches === null &&
          "A saved result holds no data. Open the file that it was made from to run it again, with all its figures."}
        {matches === true &&
          `${name} matches the data that it was made from. Run the test to get it again.`}
        {awaitsRoster && `It was made with a roster too. Add ${String(settings.roster)}.`}
        {matches === false &&
          !awaitsRoster &&
          `${name} does not match the data that it was made from, so the result may differ. Any re-saving counts as a difference.`}
        {version !== about.value?.version && ` It was saved by arate ${version}.`}
      </p>
      <div>
        <Button small onClick={() => (savedText.value = null)}>
          Dismiss
        </Button>
      </div>
    </Notice>
  );
}

export function SavedResultNotice(): JSX.Element {
  return (
    <div aria-live="polite" class="only-when-filled">
      {problem.value ? (
        <Notice kind="error" title="Could not open the saved result">
          <Prose text={problem.value} />
          <div>
            <Button small onClick={() => (problem.value = null)}>
              Dismiss
            </Button>
          </div>
        </Notice>
      ) : (
        saved.value && <Match result={saved.value} />
      )}
    </div>
  );
}
