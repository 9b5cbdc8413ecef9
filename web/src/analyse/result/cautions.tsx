import type { Advice } from "arate";
import type { JSX } from "preact";
import { Button } from "../../ui/index.ts";
import { runTest } from "../run.ts";
import { changeSettings } from "../settings.ts";
import { Fold } from "./fold.tsx";

export type Caution = Pick<Advice, "text"> & Partial<Advice>;

/** These inform; the rest call for a second look, so their fold starts open. */
const MILD = ["direction-left-out", "few-degrees-of-freedom"];

export const isSerious = ({ kind, undermines }: Caution): boolean =>
  !!undermines || !MILD.includes(kind ?? "");

function Remedy({ remedy }: { remedy: NonNullable<Advice["remedy"]> }): JSX.Element {
  const apply = (): void => {
    changeSettings(remedy.options);
    void runTest();
  };
  return (
    <div>
      <Button small onClick={apply}>
        {remedy.label}
      </Button>
    </div>
  );
}

export function Cautions({ cautions }: { cautions: Caution[] }): JSX.Element | null {
  if (cautions.length === 0) return null;
  return (
    <Fold
      title="Cautions"
      hint={`${cautions.length} to read before you report this`}
      open={cautions.some(isSerious)}
    >
      {cautions.map((caution) => (
        <div key={caution.text} class={isSerious(caution) ? "notice warning" : "notice"}>
          <p>{caution.text}</p>
          {caution.remedy && <Remedy remedy={caution.remedy} />}
        </div>
      ))}
    </Fold>
  );
}
