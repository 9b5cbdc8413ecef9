import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Figure, type PlotRecipe } from "../../ui/index.ts";
import { armsRecipe, ArmsTable, drawnAsUnits, type ArmsProps } from "./arms.tsx";

export function OutcomesPlot(props: ArmsProps): JSX.Element {
  const { outcomes } = props;
  const plot = useCallback<PlotRecipe>((width) => armsRecipe(props, width), [outcomes]);
  const leftOut = [...outcomes.treated, ...outcomes.control].reduce(
    (sum, group) => sum + group.left_out,
    0,
  );
  return (
    <Figure
      title="Who the worst case leaves out"
      description={`The worst case found leaves out ${leftOut} of the reporters, as if they had reported only because of their arm.`}
      plot={plot}
      legend={[
        {
          label: "Left out",
          color: "var(--text)",
          shape: drawnAsUnits(outcomes) ? "ring" : "square",
        },
      ]}
      fileName="arate-outcomes"
    >
      <ArmsTable outcomes={outcomes} witness />
    </Figure>
  );
}
