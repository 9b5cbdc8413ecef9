import type { JSX } from "preact";

const NUMBER = String.raw`[−-]?(?:\d+(?:,\d{3})*(?:\.\d+)?|∞)%?`;
/** Intervals and p-values. */
const UNBROKEN = new RegExp(
  String.raw`(${NUMBER} to ${NUMBER}|[[(]${NUMBER}, ${NUMBER}[\])]|\bp [=<≤] ${NUMBER})`,
);

/** The core writes its messages for a terminal too. */
function withRealMarks(text: string): string {
  return text
    .replace(/"([^"]*)"/g, "“$1”")
    .replace(/(?<=\p{L})'(?=\p{L})|(?<=s)'(?= )/gu, "’")
    .replace(/(?<=^|[ [(])-(?=\d)/g, "−");
}

/** Text from the core, with real quotes and minus signs and no line break inside an interval. */
export function Typeset({ text }: { text: string }): JSX.Element {
  const pieces = withRealMarks(text).split(UNBROKEN);
  return (
    <>
      {pieces.map((piece, index) =>
        index % 2 === 0 ? (
          piece
        ) : (
          <span key={index} class="unbroken">
            {piece}
          </span>
        ),
      )}
    </>
  );
}

/** A paragraph of such text, or nothing if there is none. */
export function Prose(props: { text: string | undefined; class?: string }): JSX.Element | null {
  if (!props.text) return null;
  return (
    <p class={props.class}>
      <Typeset text={props.text} />
    </p>
  );
}
