import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useRef } from "preact/hooks";
import { Button } from "./button.tsx";

interface StepProps {
  number: number;
  title: string;
  /** When given, the step cannot be used yet, and shows this line in place of its content. */
  waiting?: string | false;
  /** For a step that is finished: what was chosen in it. It can then be folded to that line. */
  finished?: { summary: string; folded: boolean; onToggle(): void };
  /** Shown whether or not it is folded. */
  footer?: ComponentChildren;
  children?: ComponentChildren;
}

/** A numbered card with a second-level heading. */
export function Step(props: StepProps): JSX.Element {
  const { number, title, waiting, finished, footer, children } = props;
  const id = useId();
  const folded = !waiting && !!finished?.folded;
  const state = waiting ? " waiting" : folded ? " folded" : "";
  return (
    <section class={`step card stack${state}`} aria-labelledby={id}>
      <div class="step-head">
        <h2 class="step-title" id={id}>
          <span class="step-number">{number}</span> {title}
        </h2>
        {folded && <p class="step-summary">{finished?.summary}</p>}
        {finished && !waiting && (
          <Button
            kind="quiet"
            small
            aria-label={`${folded ? "Change" : "Close"}: ${title}`}
            aria-expanded={!folded}
            onClick={finished.onToggle}
          >
            {folded ? "Change" : "Close"}
          </Button>
        )}
      </div>
      {waiting ? (
        <p class="hint">{waiting}</p>
      ) : (
        <>
          <div class="stack" hidden={folded}>
            {children}
          </div>
          {footer}
        </>
      )}
    </section>
  );
}

interface NoticeProps {
  /** An `error` is announced by screen readers as soon as it appears. */
  kind?: "note" | "success" | "warning" | "error";
  title?: string;
  children?: ComponentChildren;
}

export function Notice({ kind = "note", title, children }: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${kind}`} role={kind === "error" ? "alert" : undefined}>
      {title && <p class="notice-title">{title}</p>}
      {typeof children === "string" ? <p>{children}</p> : children}
    </div>
  );
}

interface DisclosureProps {
  summary: ComponentChildren;
  open?: boolean;
  children: ComponentChildren;
}

/** An error that comes into view when it appears or changes. */
export function ErrorInView(props: { title?: string; children: string }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => holder.current?.scrollIntoView({ block: "nearest" }), [props.children]);
  return (
    <div ref={holder}>
      <Notice kind="error" {...props} />
    </div>
  );
}

/** Content that is folded away until asked for. */
export function Disclosure({ summary, open, children }: DisclosureProps): JSX.Element {
  return (
    <details open={open}>
      <summary>{summary}</summary>
      <div class="stack">{children}</div>
    </details>
  );
}
