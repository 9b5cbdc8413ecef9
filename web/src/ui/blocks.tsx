import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useLayoutEffect, useRef } from "preact/hooks";
import { Prose } from "./prose.tsx";

interface StepProps {
  number: number;
  title: string;
  children?: ComponentChildren;
}

/** A numbered card with a second-level heading. */
export function Step({ number, title, children }: StepProps): JSX.Element {
  const id = useId();
  return (
    <section class="step card stack" aria-labelledby={id}>
      <h2 class="step-title" id={id}>
        <span class="step-number">{number}</span> {title}
      </h2>
      {children}
    </section>
  );
}

interface NoticeProps {
  /** An `error` is announced by screen readers as soon as it appears. */
  kind?: "note" | "question" | "success" | "warning" | "error";
  title?: string;
  children?: ComponentChildren;
}

export function Notice({ kind = "note", title, children }: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${kind}`} role={kind === "error" ? "alert" : undefined}>
      {title && <p class="notice-title">{title}</p>}
      {typeof children === "string" ? <Prose text={children} /> : children}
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

interface FoldProps {
  title: string;
  /** A few words beside the title: what is inside, or what is set there. */
  hint?: string;
  /** Opens it. Only the user closes it, so that it never shuts on the field in use. */
  needed?: boolean;
  children: ComponentChildren;
}

/** One of a list of rows that each open. */
export function Fold({ title, hint, needed, children }: FoldProps): JSX.Element {
  const details = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (needed && details.current) details.current.open = true;
  }, [needed]);
  return (
    <details class="fold" ref={details}>
      <summary>
        <span class="fold-title">{title}</span> {hint && <span class="hint">{hint}</span>}
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}
