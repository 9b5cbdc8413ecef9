/** The older way, which needs neither a permission nor a secure address. */
function copyByCommand(forms: Record<string, string>): boolean {
  let filled = false;
  const fill = (event: ClipboardEvent): void => {
    for (const [type, content] of Object.entries(forms))
      event.clipboardData?.setData(type, content);
    event.preventDefault();
    filled = true;
  };
  document.addEventListener("copy", fill);
  const done = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return done && filled;
}

/** Rejects if the browser refuses. */
export async function copy(text: string, html?: string): Promise<void> {
  const forms = { "text/plain": text, ...(html && { "text/html": html }) };
  // First, because the newer way may strip a table's rules and alignment.
  if (copyByCommand(forms)) return;
  const blobs = Object.entries(forms).map(([type, content]) => [
    type,
    new Blob([content], { type }),
  ]);
  await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
}
