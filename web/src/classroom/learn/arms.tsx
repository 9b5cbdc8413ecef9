import type { JSX } from "preact";
import type { LessonUnit } from "../../../../wasm/src/types/classroom.ts";

/** Each look has one meaning in all of the lesson's steps. */
const KINDS = {
  always: "Reports in either arm",
  "one-arm": "Reports in one arm only",
  unknown: "Reported, kind unknown",
  missing: "Did not report",
};
type UnitKind = keyof typeof KINDS;

export interface UnitLook {
  /** The outcome, or a sign that there is none. */
  value: number | string;
  caption?: string;
  kind: UnitKind;
  /** Makes the unit a toggle button. */
  toggle?: { pressed: boolean; onClick(): void };
}

interface ArmsProps {
  units: LessonUnit[];
  /** Another assignment than the trial's own. */
  treated?: boolean[];
  look(unit: LessonUnit, index: number): UnitLook;
}

function Unit({ value, caption, kind, toggle }: UnitLook): JSX.Element {
  const classes = `unit unit-${kind}`;
  const content = (
    <>
      <strong>{value}</strong> {caption && <small>{caption}</small>}
    </>
  );
  if (!toggle) return <div class={classes}>{content}</div>;
  return (
    <button
      type="button"
      class={classes}

      aria-pressed={toggle.pressed}
      onClick={toggle.onClick}
    >
      {content}
    </button>
  );
}

/** What a researcher sees of a unit. */
export function observedLook({ reports, outcome }: LessonUnit): UnitLook {
  return reports
    ? { value: outcome, kind: "unknown" }
    : { value: "?", caption: "missing", kind: "missing" };
}

/** A reporter that is taken to be an always-reporter. */
export function keptLook(unit: LessonUnit): UnitLook {
  return unit.reports
    ? { value: unit.outcome, caption: "always", kind: "always" }
    : observedLook(unit);
}

export function UnitKey(): JSX.Element {
  return (
    <ul class="legend unit-key" aria-label="What the cards mean">
      {Object.entries(KINDS).map(([kind, meaning]) => (
        <li key={kind}>
          <span class={`unit unit-${kind}`} /> {meaning}
        </li>
      ))}
    </ul>
  );
}

export function Arms({ units, treated, look }: ArmsProps): JSX.Element {
  return (
    <div class="arms">
      {(["Treated", "Control"] as const).map((arm) => (
        <div key={arm} class={`stack tight arm-${arm.toLowerCase()}`}>
          <h3>{arm}</h3>
          <ul class="units" aria-label={`${arm} units`}>
            {units.map(
              (unit, index) =>
                (treated?.[index] ?? unit.treated) === (arm === "Treated") && (
                  <li key={index}>
                    <Unit {...look(unit, index)} />
                  </li>
                ),
            )}
          </ul>
        </div>
      ))}
    </div>
  );
}
