import type { JSX } from "preact";
import { Button, Typeset } from "../ui/index.ts";
import type { InspectionProps } from "./columns.ts";
import { applyRemedy } from "./state.ts";

/** A button for each change that the core proposes. */
export function Remedies<Remedy extends { label: string }>(props: {
  remedies: Remedy[];
  onChoose(remedy: Remedy): void;
}): JSX.Element | null {
  if (props.remedies.length === 0) return null;
  return (
    <div class="row">
      {props.remedies.map((remedy) => (
        <Button small key={remedy.label} onClick={() => props.onChoose(remedy)}>
          <Typeset text={remedy.label} />
        </Button>
      ))}
    </div>
  );
}

/** Those that answer one warning or problem. */
export function RemedyButtons({
  message,
  inspection,
}: InspectionProps & { message: string }): JSX.Element {
  const answers = ({ text }: { text: string }): boolean => message.startsWith(text);
  const remedies = [
    ...inspection.offers.filter(answers).map(({ remedy }) => remedy),
    ...inspection.doubts
      .filter(answers)
      .flatMap(({ remedy, other_remedies = [] }) => (remedy ? [remedy, ...other_remedies] : [])),
  ];
  return <Remedies remedies={remedies} onChoose={applyRemedy} />;
}
