import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button, Fold, Notice, Prose } from "../ui/index.ts";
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
        <Prose text={failure.message} />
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

/** A fold in the shape that the lab uses. */
export function Drawer(props: {
  summary: string;
  needed: boolean;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <Fold title={props.summary} needed={props.needed}>
      {props.children}
    </Fold>
  );
}

interface GroupProps {
  title: string;
  children: ComponentChildren;
}

/** A titled part of the set-up. */
export function Group({ title, children }: GroupProps): JSX.Element {
  return (
    <section class="setup-group stack" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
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
