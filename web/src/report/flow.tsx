import type { FlowBox, FlowView } from "arate";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { coreFigure, Figure, FigureNotes, type Panel } from "../ui/index.ts";

const textOf = ({ title, details }: FlowBox): string =>
  details.length > 0 ? `${title} (${details.join("; ")})` : title;

/** A CONSORT diagram. It rests on no test, so its downloads carry no notes. */
export function Flow({ flow }: { flow: FlowView }): JSX.Element {
  const plot = useCallback<Panel>((width) => coreFigure(flow.figure, width), [flow]);
  return (
    <FigureNotes.Provider value={[]}>
      <Figure
        title={flow.title ? `Flow diagram: ${flow.title}` : "Flow diagram"}
        plot={plot}
        fileName="arate-flow"
      >
        {[[flow.randomized], ...flow.arms].map((boxes, at) => (
          <p key={at}>{boxes.map(textOf).join(". ")}.</p>
        ))}
      </Figure>
    </FigureNotes.Provider>
  );
}
