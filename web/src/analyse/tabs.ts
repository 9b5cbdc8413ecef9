import { signal } from "@preact/signals";

export type Tab = "setup" | "report";

/** On a wide screen the set-up's pane is always there, and its tab shows the data beside it. */
export const tab = signal<Tab>("setup");

/** Brings an element into view and gives it the focus, once its tab has been drawn. */
export function reveal(selector: string, block: ScrollLogicalPosition, inTab?: Tab): void {
  if (inTab) tab.value = inTab;
  requestAnimationFrame(() => {
    const element = document.querySelector<HTMLElement>(selector);
    if (!element) return;
    if (element.tabIndex < 0) element.tabIndex = -1;
    element.focus({ preventScroll: true });
    element.scrollIntoView({ block });
  });
}
