import type { JSX } from "preact";
import { version } from "../../../package.json";
import { Disclosure } from "../ui/index.ts";
import { OfflineButton } from "./offline-copy.tsx";

const notices = document.querySelector<HTMLTemplateElement>("#notices")?.content.textContent;

export function Footer(): JSX.Element {
  return (
    <footer class="site-footer stack tight hint">
      <p>
        The test for a single lottery is from Haoge Chang and Zeyang Yu, “Randomization Inference
        for the Always-Reporter Average Treatment Effect” (working paper). The design test and the
        sensitivity analyses are arate’s own, and have not been peer reviewed.
      </p>
      <p>
        arate {version} is free software, with no warranty. You may share and change it under the
        GNU General Public License, version 3 or later.
      </p>
      <div class="offline">
        <OfflineButton />
      </div>
      <Disclosure summary="Licence and third-party notices">
        <pre class="text-block notices" role="group" aria-label="Licences" tabIndex={0}>
          {notices}
        </pre>
      </Disclosure>
    </footer>
  );
}
