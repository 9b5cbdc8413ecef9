import { batch, computed, signal } from "@preact/signals";
import type {
  Choices,
  DataServices,
  Dataset,
  ImportOptions,
  Inspection,
  RosterOptions,
  TrialInput,
} from "./types.ts";

export interface Failure {
  message: string;
  /** Set when trying again might work. */
  retry?: () => void;
}

export const dataset = signal<Dataset | null>(null);
/** The list of who was assigned, if one has been added. */
export const roster = signal<Dataset | null>(null);
/** What the user has chosen; the core guesses the rest. */
export const choices = signal<Choices>({});
/** Changes when the choices are replaced as a whole, so that fields drop what was typed in them. */
export const choicesEdition = signal(0);
export const inspectionFailure = signal<Failure | null>(null);
/** The name of the file that is being opened. */
export const opening = signal<string | null>(null);

/** The latest inspection, with the choices that it was made under. */
const inspected = signal<{ choices: Choices; result: Inspection } | null>(null);
const upToDate = computed(() => inspected.value?.choices === choices.value);

export const inspection = computed(() => inspected.value?.result ?? null);

export const reading = computed(
  () => opening.value !== null || (!!dataset.value && !upToDate.value && !inspectionFailure.value),
);

/** The columns by which the file looks like long data, until the user has said whether it is. */
export const longQuestion = computed(() => inspection.value?.shape.likely_long ?? null);

/** The user has unticked every outcome, so the core's guess at one does not count. */
export const noOutcome = computed(() => choices.value.outcome?.length === 0);

function withRoster(options: Choices, list: Dataset | null): Choices & RosterOptions {
  return list ? { ...options, roster: list.bytes, rosterName: list.name } : options;
}

/** Without the choices that only word the report. */
function forReading(options: Choices): ImportOptions {
  const wording = ["label", "digits", "range", "survivors"];
  return Object.fromEntries(Object.entries(options).filter(([name]) => !wording.includes(name)));
}

export function inspectFiles(
  data: Dataset,
  list: Dataset | null,
  options: Choices,
  signal: AbortSignal,
): Promise<Inspection> {
  return services().inspect(
    data.bytes,
    { ...withRoster(forReading(options), list), ask: true },
    signal,
  );
}

const readyInput = computed((): TrialInput | null => {
  const result = inspection.value;
  if (
    !dataset.value ||
    !result?.treatment ||
    result.problems.length > 0 ||
    longQuestion.value ||
    noOutcome.value ||
    !upToDate.value
  ) {
    return null;
  }
  const columns = {
    treatment: result.treatment.column,
    outcome: result.outcomes.map(({ column }) => column),
  };
  return {
    dataset: dataset.value,
    options: withRoster({ ...choices.value, ...columns }, roster.value),
  };
});

/**
 * What to test, once the data as shown have no problem left. It is a new object whenever the data
 * or a choice changes, and the same one again after a file has failed to open.
 */
export const trialInput = computed(() => (opening.value === null ? readyInput.value : null));

let connected: DataServices | null = null;
let running: AbortController | null = null;

export function setServices(given: DataServices): void {
  connected = given;
}

export function services(): DataServices {
  if (!connected) throw new Error("The page has not called connectData.");
  return connected;
}

export function describeError(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Inspects until the result matches the choices. Changes made meanwhile share one further pass. */
async function refresh(): Promise<void> {
  if (running) return;
  const { signal } = (running = new AbortController());
  inspectionFailure.value = null;
  try {
    while (dataset.value && !upToDate.value) {
      const asked = choices.value;
      const result = await inspectFiles(dataset.value, roster.value, asked, signal);
      if (signal.aborted) return;
      inspected.value = { choices: asked, result };
    }
  } catch (error) {
    if (signal.aborted) return;
    inspectionFailure.value = {
      message: `The data could not be checked. Your file and choices are kept. ${describeError(error)}`,
      retry: () => void refresh(),
    };
  }
  running = null;
}

/** Changes some choices. One set to undefined goes back to being guessed. */
export function choose(changes: Choices): void {
  const entries = Object.entries({ ...choices.peek(), ...changes });
  const next = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  const last = inspected.peek();
  batch(() => {
    choices.value = next;
    // A large file is not read again for each letter of a label.
    if (last && JSON.stringify(forReading(last.choices)) === JSON.stringify(forReading(next)))
      inspected.value = { ...last, choices: next };
  });
  void refresh();
}

export function replaceChoices(all: Choices): void {
  batch(() => {
    choices.value = all;
    choicesEdition.value += 1;
  });
  void refresh();
}

/** Switches to data that have been inspected under `all`. */
export function adopt(data: Dataset, list: Dataset | null, all: Choices, result: Inspection): void {
  running?.abort();
  running = null;
  batch(() => {
    dataset.value = data;
    roster.value = list;
    inspected.value = { choices: all, result };
    replaceChoices(all);
  });
}

/** Whether a problem is waiting on one of these options. */
export function asksFor(...options: (keyof ImportOptions)[]): boolean {
  const problems = inspection.value?.problems ?? [];
  return problems.some((problem) => problem.options.some((option) => options.includes(option)));
}

/** An empty list is no choice. */
export function listOrNone(items: string[]): string[] | undefined {
  return items.length > 0 ? [...new Set(items)] : undefined;
}

/** Sets the options that the core has proposed. An empty list takes an option away. */
export function applyRemedy({ options }: { options: Choices }): void {
  const changes = Object.entries(options).map(([name, value]) => [
    name,
    Array.isArray(value) && value.length === 0 ? undefined : value,
  ]);
  choose(Object.fromEntries(changes));
}

export function asList<Item>(value: Item | Item[] | undefined): Item[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}
