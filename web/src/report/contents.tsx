import type { ReportView } from "arate";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { reveal } from "../analyse/tabs.ts";

/** Each section's entry in the contents, and its heading. */
export const SECTIONS = {
  finding: ["Finding", "Finding"],
  test: ["The test", "The test"],
  flow: ["Flow", "Flow of participants"],
  attrition: ["Attrition", "Rates of attrition"],
  balance: ["Balance", "Balance"],
  effects: ["Effects", "Effects"],
  sensitivity: ["Sensitivity", "Sensitivity"],
  text: ["Text", "Methods and results"],
  files: ["Files", "Files and command"],
} as const;
export type SectionName = keyof typeof SECTIONS;

/** The sections that a report has. Only a `live` one, which was run here, has its data. */
export function sectionsOf(view: ReportView, live: boolean): SectionName[] {
  const present = ["finding", ...view.tables.map(({ name }) => name)];
  if (view.flows.length > 0) present.push("flow");
  if (view.methods) present.push("text");
  if (live) present.push("test", "sensitivity", "files");
  return (Object.keys(SECTIONS) as SectionName[]).filter((name) => present.includes(name));
}

/** The last section that starts in the upper third of the window. */
function useCurrent(names: SectionName[]): SectionName {
  const [current, setCurrent] = useState<SectionName>("finding");
  useEffect(() => {
    const top = (name: SectionName): number =>
      document.getElementById(`report-${name}`)?.getBoundingClientRect().top ?? Infinity;
    const follow = (): void =>
      setCurrent(names.filter((name) => top(name) < innerHeight / 3).at(-1) ?? "finding");
    addEventListener("scroll", follow);
    return () => removeEventListener("scroll", follow);
  }, [names.join()]);
  return current;
}

/** Buttons, since the address's fragment names the view. */
export function Contents({ view, live }: { view: ReportView; live: boolean }): JSX.Element {
  const names = sectionsOf(view, live);
  const current = useCurrent(names);
  // On a phone the list is wider than the screen.
  const list = useRef<HTMLElement>(null);
  useEffect(() => {
    const entry = list.current?.querySelector<HTMLElement>("[aria-current]");
    if (entry) list.current?.scrollTo(entry.offsetLeft - innerWidth / 3, 0);
  }, [current]);
  return (
    <nav class="contents" aria-label="Contents" ref={list}>
      {names.map((name) => (
        <button
          key={name}
          type="button"
          aria-current={name === current || undefined}
          onClick={() => reveal(`#report-${name}`, "start")}
        >
          {SECTIONS[name][0]}
        </button>
      ))}
    </nav>
  );
}
