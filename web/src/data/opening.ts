import { batch, signal } from "@preact/signals";
import { examples } from "./example-list.ts";
import {
  adopt,
  asList,
  choices,
  choose,
  dataset,
  describeError,
  inspectFiles,
  opening,
  replaceChoices,
  roster,
  services,
  type Failure,
} from "./state.ts";
import type { Dataset, FileFormat, Choices, Inspection } from "./types.ts";

/** The core's limit, repeated so that a larger file is refused before it is loaded. */
const MOST_FILE_BYTES = 300_000_000;

export const openingFailure = signal<Failure | null>(null);
/** Whether the open file's choices were made for an earlier one. */
export const choicesCarried = signal(false);

interface Candidate {
  data: Dataset;
  /** Set when it is the roster that is being opened, beside the same data. */
  roster?: Dataset;
  /** The file's own options, which take the place of any earlier choices. */
  options?: Choices;
}

/** A fault in the file itself, which trying again would not cure. */
class Refusal extends Error {}

let current: AbortController | null = null;
/** Settings from a saved result or a link, which wait for the file that they were made for. */
let restored: Choices | null = null;

function hasColumns({ shape, treatment, outcomes }: Inspection, options: Choices): boolean {
  // The columns cannot be looked for until the roster has come, and the ids and times are in order.
  if (!shape.complete) return shape.id !== null || shape.roster !== null;
  return treatment !== null && outcomes.length >= asList(options.outcome).length;
}

/** Choices and the roster carry over to a corrected copy of a file, but not to another trial's. */
function earlierChoices({ name }: Dataset): [Choices, Dataset | null] {
  return dataset.value?.name === name ? [choices.value, roster.value] : [restored ?? {}, null];
}

function refuseIfUnreadable(format: FileFormat | null | undefined, { problems }: Inspection): void {
  if (format === null) throw new Refusal(problems.map(({ message }) => message).join(" "));
}

async function inspectAndAdopt(candidate: Candidate, signal: AbortSignal): Promise<void> {
  const { data, options: own } = candidate;
  let [options, list] = own ? [own, candidate.roster ?? null] : earlierChoices(data);
  let carried = !own && Object.keys(options).length > 0;
  let result = await inspectFiles(data, list, options, signal);
  if (carried && !hasColumns(result, options)) {
    [options, list, carried] = [{}, null, false];
    result = await inspectFiles(data, list, options, signal);
  }
  signal.throwIfAborted();
  refuseIfUnreadable(result.format, result);
  if (list) refuseIfUnreadable(result.shape.roster?.format, result);
  if (options === restored) restored = null;
  batch(() => {
    choicesCarried.value = carried;
    adopt(data, list, options, result);
  });
}

/** Nothing changes until the new data have been read, so a failure loses nothing. */
async function open(
  name: string,
  find: () => Candidate | Promise<Candidate | null>,
): Promise<void> {
  current?.abort();
  const { signal } = (current = new AbortController());
  batch(() => {
    opening.value = name;
    openingFailure.value = null;
  });
  try {
    const candidate = await find();
    signal.throwIfAborted();
    if (candidate) await inspectAndAdopt(candidate, signal);
  } catch (error) {
    if (signal.aborted) return;
    const kept = dataset.value ? ` ${dataset.value.name} is still open.` : "";
    openingFailure.value = {
      message: `Could not open ${name}. ${describeError(error)}${kept}`,
      retry: error instanceof Refusal ? undefined : () => void open(name, find),
    };
  }
  opening.value = null;
}

export function cancelOpening(): void {
  current?.abort();
  opening.value = null;
}

async function load(file: File): Promise<Dataset> {
  if (file.size > MOST_FILE_BYTES) {
    throw new Refusal(
      `The file is larger than the limit of ${MOST_FILE_BYTES / 1e6} MB. ` +
        "Save a copy with only the treatment and outcome columns.",
    );
  }
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

function openOne(files: File[], use: (loaded: Dataset) => Candidate | null): Promise<void> {
  const [file, ...others] = files;
  if (!file) return Promise.resolve();
  if (others.length === 0) return open(file.name, async () => use(await load(file)));
  openingFailure.value = {
    message:
      "Drop one file at a time: first the one with the outcomes, then any roster, under “Shape of the file”.",
  };
  return Promise.resolve();
}

export function openFiles(files: File[]): Promise<void> {
  return openOne(files, (data) => {
    if (!/^\s*\{\s*"/.test(new TextDecoder().decode(data.bytes.subarray(0, 64)))) return { data };
    services().openSavedResult(data.name, new TextDecoder().decode(data.bytes));
    return null;
  });
}

export function openRoster(files: File[]): Promise<void> {
  return openOne(files, (list) => {
    const replaces = roster.value !== null && roster.value.name !== list.name;
    const forgotten = replaces ? { roster_id: undefined, roster_sheet: undefined } : {};
    const options = { ...choices.value, ...forgotten, roster: list.name };
    return dataset.value && { data: dataset.value, roster: list, options };
  });
}

export function removeRoster(): void {
  batch(() => {
    roster.value = null;
    const id = (choices.value.time ?? choices.value.rows) ? choices.value.id : undefined;
    choose({ id, roster: undefined, roster_id: undefined, roster_sheet: undefined });
  });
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

/** Applies saved settings to the open file, and to the next, if each has their columns. */
export async function restoreImportOptions(options: Choices): Promise<void> {
  restored = options;
  const data = dataset.value;
  if (!data) return;
  const list = options.roster === undefined ? null : roster.value;
  try {
    const result = await inspectFiles(data, list, options, new AbortController().signal);
    if (restored !== options || dataset.value !== data || !hasColumns(result, options)) return;
    adopt(data, list, options, result);
  } catch (error) {
    openingFailure.value = {
      message: `Could not restore the saved settings. ${describeError(error)}`,
      retry: () => void restoreImportOptions(options),
    };
  }
}

export function resetChoices(): void {
  choicesCarried.value = false;
  replaceChoices({});
}
