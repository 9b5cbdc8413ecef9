import { computed, effect, signal } from "@preact/signals";
import { about as askAbout, type About, type TestSettings } from "arate";
import { route } from "../shell/route.ts";
import { numberOrText } from "../ui/index.ts";

export type SettingName = keyof TestSettings;
type Typed = Partial<Record<SettingName, string>>;

/** Folded away under "Advanced options". */
export const ADVANCED = [
  "null",
  "alpha",
  "beta",
  "method",
  "statistic",
  "draws",
  "seed",
  "solver",
  "stop_at",
  "effort",
  "time_limit",
] as const satisfies SettingName[];
const NAMES = ["direction", "interval", ...ADVANCED] as const;

/** The core's defaults and wording, once it has loaded. */
export const about = signal<About | null>(null);
/** What the user has changed, as typed. The core checks it when the test is run. */
const typed = signal<Typed>({});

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

export function isChanged(name: SettingName): boolean {
  return ![defaultText(name), ""].includes(settingText(name).trim());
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
  typed.value = Object.fromEntries(shared.map((name) => [name, parameters.get(name)]));
});

export function isTestSetting(name: string): boolean {
  return NAMES.some((known) => known === name);
}
