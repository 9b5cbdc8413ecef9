import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";

interface StepProps {
  number: number;
  title: string;
  /** When given, the step cannot be used yet, and shows this line in place of its content. */
  waiting?: string | false;
  children?: ComponentChildren;
}

/** A numbered card with a second-level heading. */
export function Step({ number, title, waiting, children }: StepProps): JSX.Element {
  const id = useId();
  return (
    <section class={waiting ? "step card stack waiting" : "step card stack"} aria-labelledby={id}>
      <h2 class="step-title" id={id}>
        <span class="step-number">{number}</span> {title}
      </h2>
      {waiting ? <p class="hint">{waiting}</p> : children}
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

/** Content that is folded away until asked for. */
export function Disclosure({ summary, open, children }: DisclosureProps): JSX.Element {
  return (
    <details open={open}>
      <summary>{summary}</summary>
      <div class="stack">{children}</div>
    </details>
  );
}
