import type { JSX } from "preact";
import { examples } from "./example-list.ts";
import { Button, download } from "../ui/index.ts";
import { openExample } from "./opening.ts";
import { dataset } from "./state.ts";

export function ExampleButtons(): JSX.Element {
  return (
    <div class="row" role="group" aria-label="Examples">
      <span>Or try an example:</span>
      {examples.map(({ id, title }) => (
        <Button key={id} small onClick={() => openExample(id)}>
          {title}
        </Button>
      ))}
    </div>
  );
}

/** Where the open example comes from, if one is open. */
export function AboutExample(): JSX.Element | null {
  const example = examples.find(({ id }) => id === dataset.value?.example);
  if (!example) return null;
  return (
    <div class="row">
      <p class="hint">{example.description}</p>
      <Button
        small
        kind="quiet"
        onClick={() => download(example.fileName, example.csv, "text/csv")}
      >
        Download this example
      </Button>
    </div>
  );
}
