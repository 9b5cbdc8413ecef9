import type { JSX } from "preact";
import type { LessonUnit } from "../../../../wasm/src/types/classroom.ts";

export interface UnitLook {
  /** The outcome, or a sign that there is none. */
  value: number | string;
  caption?: string;
  style?: "filled" | "faded";
  /** Makes the unit a toggle button. */
  toggle?: { pressed: boolean; onClick(): void };
}

interface ArmsProps {
  units: LessonUnit[];
  /** Another assignment than the trial's own. */
  treated?: boolean[];
  look(unit: LessonUnit, index: number): UnitLook;
}

function Unit({ value, caption, style, toggle }: UnitLook): JSX.Element {
  const classes = `unit ${style ?? ""}`;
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
  return reports ? { value: outcome } : { value: "?", caption: "missing", style: "faded" };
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
