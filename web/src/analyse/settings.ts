import { computed, effect, signal } from "@preact/signals";
import {
  about as askAbout,
  ArateError,
  classroom,
  type About,
  type Options,
  type TestSettings,
} from "arate";
import type { TestChoice } from "../../../wasm/src/types/classroom.ts";
import { choices, dataset, describeError } from "../data/index.ts";
import { route } from "../shell/route.ts";
import { numberOrText } from "../ui/index.ts";

export type SettingName = keyof TestSettings;
type Typed = Partial<Record<SettingName, string>>;

/** Folded away under "Advanced options". */
export const ADVANCED = [
  "null",
  "alternative",
  "alpha",
  "beta",
  "statistic",
  "draws",
  "seed",
  "solver",
  "stop_at",
  "effort",
  "time_limit",
  "interval",
] as const satisfies SettingName[];
const NAMES = ["direction", "method", "defiers", ...ADVANCED] as const;

/** The core's defaults and wording, once it has loaded. */
export const about = signal<About | null>(null);
/** What the user has changed, as typed. */
const typed = signal<Typed>({});
/** Set while an assumption about dropout from a link or a saved result waits for the file that it was meant for. */
let directionAwaitsFile = false;

export function loadAbout(): void {
  // If the core cannot load, the error shows when a file is opened.
  askAbout().then(
    (loaded) => (about.value = loaded),
    () => undefined,
  );
}

export function defaultText(name: SettingName): string {
  return name === "interval" ? "true" : String(about.value?.defaults[name] ?? "");
}

export function settingText(name: SettingName): string {
  return typed.value[name] ?? defaultText(name);
}

/** The test that the core would run. Null until it has said. */
export const testChoice = signal<TestChoice | null>(null);

effect(() => {
  if (!about.value) return;
  const options = {
    ...choices.value,
    // Neither bears on the choice, and either may be half typed.
    range: undefined,
    digits: undefined,
    method: settingText("method"),
    alternative: settingText("alternative"),
    defiers: numberOrText(settingText("defiers")) || undefined,
  } as Options;
  let current = true;
  classroom("check", { options }).then(
    (choice) => current && (testChoice.value = choice),
    // A bad option is reported where it is typed.
    () => undefined,
  );
  return () => (current = false);
});

/** A setting that does not apply is kept, but neither shown nor sent. */
export function applies(name: SettingName): boolean {
  return !testChoice.value?.unused.includes(name);
}

export function isChanged(name: SettingName): boolean {
  return applies(name) && ![defaultText(name), ""].includes(settingText(name).trim());
}

export function typeSetting(name: SettingName, text: string): void {
  typed.value = { ...typed.value, [name]: text };
}

export function changeSettings(changes: Partial<TestSettings>, base: Typed = typed.value): void {
  const given = NAMES.filter((name) => name in changes).map((name) => [
    name,
    String(changes[name] ?? ""),
  ]);
  typed.value = { ...base, ...Object.fromEntries(given) };
}

export function replaceSettings(settings: Partial<TestSettings>): void {
  directionAwaitsFile = "direction" in settings;
  changeSettings(settings, {});
}

export const testSettings = computed((): Partial<TestSettings> => {
  const changed = NAMES.filter(isChanged).map((name) => [name, numberOrText(settingText(name))]);
  return { ...Object.fromEntries(changed), interval: settingText("interval") !== "false" };
});

/** This page's address with the changed settings. It holds nothing from or about a file. */
export function settingsLink(): string {
  const query = new URLSearchParams(
    NAMES.filter(isChanged).map((name) => [name, settingText(name)]),
  );
  return `${location.href.split("#")[0]}#test?${query}`;
}

effect(() => {
  const { view, parameters } = route.value;
  const shared = NAMES.filter((name) => parameters.has(name));
  if (view !== "test" || shared.length === 0) return;
  directionAwaitsFile = true;
  typed.value = Object.fromEntries(shared.map((name) => [name, parameters.get(name)]));
});

// What is known of one trial's dropouts says nothing of the next one's.
effect(() => {
  if (!dataset.value) return;
  if (!directionAwaitsFile)
    typed.value = { ...typed.peek(), direction: undefined, defiers: undefined };
  directionAwaitsFile = false;
});

/** An error, with the options that can settle it. */
export interface Problem {
  message: string;
  options: string[];
}

export function problemOf(error: unknown): Problem {
  return {
    message: describeError(error),
    options: error instanceof ArateError ? error.options : [],
  };
}

/** What the core would refuse in the settings as typed, whatever the data. */
export const settingsProblem = signal<Problem | null>(null);

effect(() => {
  const options = testSettings.value;
  settingsProblem.value = null;
  if (!about.value) return;
  // The pause lets "0." become "0.1" without a complaint.
  const timer = setTimeout(() => {
    classroom("check", { options }).catch((error: unknown) => {
      if (testSettings.peek() === options) settingsProblem.value = problemOf(error);
    });
  }, 500);
  return () => clearTimeout(timer);
});

export function isTestSetting(name: string): boolean {
  return NAMES.some((known) => known === name);
}
