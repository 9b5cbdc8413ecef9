import type { FlowBox, FlowView } from "arate";
import type { JSX } from "preact";
import { Button, download } from "../ui/index.ts";

function Box({ box }: { box: FlowBox }): JSX.Element {
  return (
    <div class="flow-box">
      <strong>{box.title}</strong>
      {box.details.map((detail) => (
        <p key={detail}>{detail}</p>
      ))}
    </div>
  );
}

/** A CONSORT diagram, as text in boxes, so that it wraps on any screen. */
export function Flow({ flow }: { flow: FlowView }): JSX.Element {
  const name = flow.title ? `Flow diagram: ${flow.title}` : "Flow diagram";
  return (
    <figure class="stack tight" aria-label={name}>
      {flow.title && <figcaption class="figure-title">{flow.title}</figcaption>}
      <div class="table-scroll" role="group" aria-label={name} tabIndex={0}>
        <div class="flow">
          <Box box={flow.randomized} />
          <div class="flow-arms">
            {flow.arms.map((boxes, arm) => (
              <ol key={arm}>
                {boxes.map((box, step) => (
                  <li key={step}>
                    <Box box={box} />
                  </li>
                ))}
              </ol>
            ))}
          </div>
        </div>
      </div>
      <div class="figure-tools">
        <div class="row">
          <Button
            kind="quiet"
            small
            aria-label={`Download SVG: ${name}`}
            onClick={() => download("arate-flow.svg", flow.svg, "image/svg+xml")}
          >
            ↓ SVG
          </Button>
        </div>
      </div>
    </figure>
  );
}
