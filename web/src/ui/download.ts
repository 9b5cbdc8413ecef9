/** Saves `content` as a file. Nothing leaves the machine. */
export function download(fileName: string, content: BlobPart, type = "text/plain"): void {
  const link = document.createElement("a");
  // Without the byte-order mark, Excel misreads letters beyond ASCII.
  const mark = type === "text/csv" ? "\ufeff" : "";
  link.href = URL.createObjectURL(new Blob([mark, content], { type }));
  link.download = fileName;
  link.click();
  // Some browsers read the address only once the user has chosen where to save.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
