import { effect, signal } from "@preact/signals";
import { readSavedResult, type SavedResult } from "arate";
import type { JSX } from "preact";
import { dataset, describeError, restoreImportOptions } from "../data/index.ts";
import { Button, Notice } from "../ui/index.ts";
import { about, isTestSetting, replaceSettings } from "./settings.ts";

const savedText = signal<string | null>(null);
const saved = signal<SavedResult | null>(null);
const problem = signal<string | null>(null);

/** Restores a saved result's settings. Its numbers are not shown: running again remakes them. */
export async function openSavedResult(text: string): Promise<void> {
  try {
    const { settings } = await readSavedResult(text);
    replaceSettings(settings);
    await restoreImportOptions(
      Object.fromEntries(Object.entries(settings).filter(([name]) => !isTestSetting(name))),
    );
    problem.value = null;
    savedText.value = text;
  } catch (error) {
    problem.value = describeError(error);
  }
}

// The saved hash is compared again with whichever file is open.
effect(() => {
  const [text, data] = [savedText.value, dataset.value];
  const current = (): boolean => savedText.peek() === text && dataset.peek() === data;
  saved.value = null;
  if (text === null) return;
  readSavedResult(text, data?.bytes).then(
    (read) => current() && (saved.value = read),
    (error: unknown) => current() && (problem.value = describeError(error)),
  );
});

function Match({ result: { matches, version } }: { result: SavedResult }): JSX.Element {
  const name = dataset.value?.name;
  return (
    <Notice
      kind={matches === null ? "note" : matches ? "success" : "warning"}
      title="Settings restored from a saved result"
    >
      <p>
        {matches === null && "A saved result holds no data. Open the file that it was made from."}
        {matches === true &&
          `${name} matches the data that it was made from. Run the test to get it again.`}
        {matches === false &&
          `${name} does not match the data that it was made from, so the result may differ. Any re-saving, or another sheet, counts as a difference.`}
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
          <p>{problem.value}</p>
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
