import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button, Notice } from "../ui/index.ts";
import type { Failure } from "./state.ts";

export function FailureNotice({ failure }: { failure: Failure | null }): JSX.Element | null {
  // A file can be dropped far from where its failure shows.
  const place = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    place.current?.scrollIntoView({ block: "nearest" });
  }, [failure]);
  if (!failure) return null;
  return (
    <div ref={place}>
      <Notice kind="error">
        <p>{failure.message}</p>
        {failure.retry && (
          <div>
            <Button small onClick={failure.retry}>
              Try again
            </Button>
          </div>
        )}
      </Notice>
    </div>
  );
}

interface DrawerProps {
  summary: string;
  /** Opens it. Only the user closes it, so that it never shuts on the field in use. */
  needed: boolean;
  children: ComponentChildren;
}

export function Drawer({ summary, needed, children }: DrawerProps): JSX.Element {
  const details = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (needed && details.current) details.current.open = true;
  }, [needed]);
  return (
    <details ref={details}>
      <summary>{summary}</summary>
      <div class="stack">{children}</div>
    </details>
  );
}

interface ChipProps {
  text: string;
  label?: string;
  onRemove(): void;
}

/** A choice that has been made, as a button that takes it back. */
export function Chip({ text, label, onRemove }: ChipProps): JSX.Element {
  return (
    <Button small aria-label={label ?? `Remove: ${text}`} onClick={onRemove}>
      {text} <span aria-hidden="true">×</span>
    </Button>
  );
}

/** For a container whose buttons vanish once pressed: the focus stays with it, not lost. */
export const holdsFocus = {
  tabIndex: -1,
  onClick({ target, currentTarget }: MouseEvent): void {
    if (target instanceof HTMLButtonElement) (currentTarget as HTMLElement).focus();
  },
};

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
