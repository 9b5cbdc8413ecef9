import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

interface Props {
  title: string;
  /** A few words beside the title on what is inside. */
  hint?: string;
  open?: boolean;
  /** Builds its content only once it is opened, and is left out of print until then. */
  lazy?: boolean;
  children: ComponentChildren;
}

/** A part of the result that is folded away on screen, and printed whole. */
export function Fold({ title, hint, open, lazy, children }: Props): JSX.Element {
  const [wanted, setWanted] = useState(!lazy);
  return (
    <details
      class={wanted ? "fold" : "fold screen-only"}
      open={open}
      onToggle={() => setWanted(true)}
    >
      <summary>
        <span class="fold-title">{title}</span> {hint && <span class="hint">{hint}</span>}
      </summary>
      <div class="stack">{wanted && children}</div>
    </details>
  );
}

// For browsers whose style sheets cannot open a details element.
addEventListener("beforeprint", () => {
  const closed = document.querySelectorAll<HTMLDetailsElement>(".fold:not([open], .screen-only)");
  const setOpen = (open: boolean): void => closed.forEach((fold) => (fold.open = open));
  setOpen(true);
  addEventListener("afterprint", () => setOpen(false), { once: true });
});
