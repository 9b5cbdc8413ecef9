import { signal } from "@preact/signals";
import { route } from "../shell/route.ts";
import { openFiles, openText } from "./opening.ts";

/** Whether a file is being dragged over the page. */
export const dragging = signal(false);

function carriesFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

function showTestView(): void {
  if (route.value.view !== "test") location.hash = "#test";
}

function onPaste(event: ClipboardEvent): void {
  if (event.target instanceof Element && event.target.closest("input, textarea")) return;
  // Spreadsheets copy a picture of the cells as well as their text, so the text comes first.
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const files = Array.from(event.clipboardData?.files ?? []);
  const cells = /[\r\n]/.test(text.trim());
  if (!cells && files.length === 0) return;
  showTestView();
  void (cells ? openText(text) : openFiles(files));
}

/** Opens a file dropped, or cells pasted, anywhere on the page. */
export function listenForDropAndPaste(): void {
  document.addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    dragging.value = true;
  });
  document.addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) dragging.value = false;
  });
  document.addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    // Otherwise the browser leaves the page to show the file.
    event.preventDefault();
    dragging.value = false;
    showTestView();
    void openFiles(Array.from(event.dataTransfer?.files ?? []));
  });
  document.addEventListener("paste", onPaste);
}
