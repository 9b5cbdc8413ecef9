import { batch, signal } from "@preact/signals";
import { examples } from "./example-list.ts";
import {
  adopt,
  asList,
  choices,
  dataset,
  describeError,
  opening,
  replaceChoices,
  services,
  type Failure,
} from "./state.ts";
import type { Dataset, ImportOptions, Inspection } from "./types.ts";
import { readWorkbook, type Sheet } from "./xlsx/workbook.ts";

/** The core's limit, repeated so that a larger file is refused before it is loaded. */
const MOST_FILE_BYTES = 300_000_000;

/** The open workbook's sheets; empty for other files. */
export const sheets = signal<Sheet[]>([]);
export const openingFailure = signal<Failure | null>(null);
/** Whether the open file's choices were made for an earlier one. */
export const choicesCarried = signal(false);

interface Candidate {
  data: Dataset;
  sheets?: Sheet[];
  /** The file's own options, which take the place of any earlier choices. */
  options?: ImportOptions;
}

/** A fault in the file itself, which trying again would not cure. */
class Refusal extends Error {}

let current: AbortController | null = null;
/** Settings from a saved result or a link, which wait for the file that they were made for. */
let restored: { options: ImportOptions; sheet?: string } | null = null;

function hasColumns(result: Inspection, options: ImportOptions): boolean {
  return result.treatment !== null && result.outcomes.length >= asList(options.outcome).length;
}

/** Choices carry over to a corrected copy of a file, but not to another trial's. */
function earlierChoices({ name, sheet }: Dataset): ImportOptions {
  const same = dataset.value?.name === name && dataset.value.sheet === sheet;
  return same ? choices.value : (restored?.options ?? {});
}

async function inspectAndAdopt(candidate: Candidate, signal: AbortSignal): Promise<void> {
  const { data } = candidate;
  let options = candidate.options ?? earlierChoices(data);
  let carried = !candidate.options && Object.keys(options).length > 0;
  let result = await services().inspect(data.bytes, options, signal);
  if (carried && !hasColumns(result, options)) {
    [options, carried] = [{}, false];
    result = await services().inspect(data.bytes, options, signal);
  }
  signal.throwIfAborted();
  if (!result.format) throw new Refusal(result.problems.map(({ message }) => message).join(" "));
  if (options === restored?.options) restored = null;
  batch(() => {
    sheets.value = candidate.sheets ?? [];
    choicesCarried.value = carried;
    adopt(data, options, result);
  });
}

/** Nothing changes until the new data have been read, so a failure loses nothing. */
async function open(
  name: string,
  load: (signal: AbortSignal) => Candidate | Promise<Candidate | null>,
): Promise<void> {
  current?.abort();
  const { signal } = (current = new AbortController());
  batch(() => {
    opening.value = name;
    openingFailure.value = null;
  });
  try {
    const candidate = await load(signal);
    signal.throwIfAborted();
    if (candidate) await inspectAndAdopt(candidate, signal);
  } catch (error) {
    if (signal.aborted) return;
    const kept = dataset.value ? ` ${dataset.value.name} is still open.` : "";
    openingFailure.value = {
      message: `Could not open ${name}. ${describeError(error)}${kept}`,
      retry: error instanceof Refusal ? undefined : () => void open(name, load),
    };
  }
  opening.value = null;
}

export function cancelOpening(): void {
  current?.abort();
  opening.value = null;
}

function sheetCandidate(name: string, all: Sheet[], wanted: string | undefined): Candidate {
  const sheet = all.find((each) => each.name === wanted) ?? all.find(({ rows }) => rows > 1);
  if (!sheet) throw new Refusal("No sheet of this workbook has rows of data.");
  return { data: { name, bytes: sheet.csv, sheet: sheet.name }, sheets: all };
}

async function loadFile(file: File, signal: AbortSignal): Promise<Candidate | null> {
  if (file.size > MOST_FILE_BYTES) {
    throw new Refusal(
      `The file is larger than the limit of ${MOST_FILE_BYTES / 1e6} MB. ` +
        "Save a copy with only the treatment and outcome columns.",
    );
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const start = new TextDecoder().decode(bytes.subarray(0, 64));
  if (/^\s*\{\s*"/.test(start)) {
    services().openSavedResult(new TextDecoder().decode(bytes));
    return null;
  }
  if (!start.startsWith("PK\x03\x04")) return { data: { name: file.name, bytes } };
  const workbook = await readWorkbook(bytes, signal);
  if ("refusal" in workbook) throw new Refusal(workbook.refusal);
  const same = dataset.value?.name === file.name;
  return sheetCandidate(file.name, workbook.sheets, same ? dataset.value?.sheet : restored?.sheet);
}

export function openFiles(files: File[]): Promise<void> {
  const [file, ...others] = files;
  if (!file) return Promise.resolve();
  if (others.length === 0) return open(file.name, (signal) => loadFile(file, signal));
  openingFailure.value = { message: "Drop one file at a time, with both arms in it." };
  return Promise.resolve();
}

export function openText(text: string): Promise<void> {
  const data = { name: "pasted.txt", bytes: new TextEncoder().encode(text) };
  return open("the pasted cells", () => ({ data }));
}

export function openExample(id: string): Promise<void> {
  const example = examples.find((each) => each.id === id);
  if (!example) return Promise.resolve();
  const data = {
    name: example.fileName,
    bytes: new TextEncoder().encode(example.csv),
    example: id,
  };
  return open(data.name, () => ({ data, options: { ...example.options } }));
}

export function openSheet(sheet: string): Promise<void> {
  const name = dataset.value?.name ?? "";
  return open(`sheet ${sheet}`, () => sheetCandidate(name, sheets.value, sheet));
}

/** Applies saved settings to the open file, and to the next, if each has their columns. */
export async function restoreImportOptions(options: ImportOptions, sheet?: string): Promise<void> {
  const waiting = (restored = { options, sheet });
  const before = dataset.value;
  if (!before) return;
  const saved = sheets.value.find(({ name }) => name === sheet);
  const data = saved ? { name: before.name, bytes: saved.csv, sheet } : before;
  try {
    const result = await services().inspect(data.bytes, options, new AbortController().signal);
    if (restored !== waiting || dataset.value !== before || !hasColumns(result, options)) return;
    adopt(data, options, result);
  } catch (error) {
    openingFailure.value = {
      message: `Could not restore the saved settings. ${describeError(error)}`,
      retry: () => void restoreImportOptions(options, sheet),
    };
  }
}

export function resetChoices(): void {
  choicesCarried.value = false;
  replaceChoices({});
}
