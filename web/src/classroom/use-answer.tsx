import { classroom } from "arate";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Classroom } from "../../../wasm/src/types/classroom.ts";
import { describeError } from "../data/index.ts";
import { Notice } from "../ui/index.ts";

/** The core's answer to a request, which stays while the next is on its way; and any error to show. */
export function useAnswer<Kind extends keyof Classroom>(
  kind: Kind,
  fields: Classroom[Kind][0],
): [answer: Classroom[Kind][1] | null, error: JSX.Element | null] {
  const [answer, setAnswer] = useState<Classroom[Kind][1] | null>(null);
  const [error, setError] = useState<string | null>(null);
  useEffect(() => {
    let current = true;
    setError(null);
    classroom(kind, fields).then(
      (given) => current && setAnswer(given),
      (cause: unknown) => current && setError(describeError(cause)),
    );
    return () => void (current = false);
  }, [kind, JSON.stringify(fields)]);
  return [answer, error === null ? null : <Notice kind="error">{error}</Notice>];
}
