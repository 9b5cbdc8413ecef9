import { Fragment, type JSX } from "preact";
import { Button, Typeset } from "../ui/index.ts";
import { addMissingCode, measuredColumns, setLevel } from "./codes.ts";
import type { InspectionProps } from "./columns.ts";
import { applyRemedy } from "./state.ts";

/** What the core proposes in answer to one warning or problem. */
export function RemedyButtons({
  message,
  inspection,
}: InspectionProps & { message: string }): JSX.Element | null {
  // A likely code has two answers, below.
  const doubts = inspection.doubts.filter(({ kind }) => kind !== "likely_code");
  const remedies = [...inspection.offers, ...doubts].flatMap(({ text, remedy }) =>
    remedy && message.startsWith(text) ? [remedy] : [],
  );
  if (remedies.length === 0) return null;
  return (
    <div class="row">
      {remedies.map((remedy) => (
        <Button small key={remedy.label} onClick={() => applyRemedy(remedy)}>
          <Typeset text={remedy.label} />
        </Button>
      ))}
    </div>
  );
}

/** For each value such as -99: it is missing, or it is real. */
export function LikelyCodeButtons(
  props: InspectionProps & { onAnswer?(): void },
): JSX.Element | null {
  const { inspection, onAnswer } = props;
  const answer = (change: () => void) => (): void => {
    change();
    onAnswer?.();
  };
  const measured = measuredColumns(inspection);
  const buttons = measured.flatMap(({ column, likely_missing_codes }) => {
    const place = measured.length > 1 ? ` in ${column}` : "";
    return likely_missing_codes.map((code) => (
      <Fragment key={`${column}=${code}`}>
        <Button small onClick={answer(() => addMissingCode(column, code))}>
          Treat {code} as missing{place}
        </Button>
        <Button small kind="quiet" onClick={answer(() => setLevel(column, code, Number(code)))}>
          {code} is a real value{place}
        </Button>
      </Fragment>
    ));
  });
  return buttons.length > 0 ? <div class="row">{buttons}</div> : null;
}
