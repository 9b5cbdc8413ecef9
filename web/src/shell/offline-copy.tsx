import type { JSX } from "preact";
import { Button, download } from "../ui/index.ts";

// The policy forbids the page to fetch itself. Its source is taken from the document as this
// module loads: before anything is drawn, and so before it can hold any of the user's data.
const pristine = document.documentElement.cloneNode(true) as HTMLElement;
pristine.querySelector("#keep-offline")?.remove();

function saveCopy(): void {
  download("arate.html", `<!doctype html>\n${pristine.outerHTML}\n`, "text/html");
}

export function OfflineButton(): JSX.Element | null {
  if (location.protocol === "file:") return null;
  return (
    <Button kind="quiet" small onClick={saveCopy}>
      Download for offline use
    </Button>
  );
}
