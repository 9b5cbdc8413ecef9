import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Checkbox, SelectField, Table } from "../../ui/index.ts";
import { useAnswer } from "../use-answer.tsx";

const LEVELS = ["0", "0.005", "0.01", "0.045"].map((value) => ({ value, label: value }));

export function Pretest(): JSX.Element {
  const [beta, setBeta] = useState("0.01");
  const [balance, setBalance] = useState(true);
  const [answer, error] = useAnswer("pretest", {
    options: { beta: Number(beta), statistic: balance ? "t2" : "t0" },
  });
  return (
    <>
      <p>
        Some guesses are far-fetched. Five always-reporters are controls, and a random split would
        rarely put none in the other arm. The <em>pretest</em> removes guesses whose split has a
        chance below a small level, beta. It might remove the true guess, so beta is added to the
        p-value.
      </p>
      <div class="grid">
        <SelectField
          label="Pretest level (beta)"
          value={beta}
          onChange={setBeta}
          options={LEVELS}
        />
        <Checkbox
          label="The statistic also counts a lopsided split"
          hint="Turn this off, then set beta to 0, to see what the pretest guards against."
          value={balance}
          onChange={setBalance}
        />
      </div>
      {error}
      {answer && (
        <>
          <Table
            caption="Guesses by their number of treated always-reporters"
            columns={[
              { label: "Treated always-reporters" },
              { label: "Chance of so few", numeric: true },
              { label: "Largest p-value", numeric: true },
              { label: "Pretest" },
            ]}
            rows={answer.sizes.map(({ kept, chance_text, worst_p_text, removed }) => [
              kept,
              chance_text,
              <span class={removed ? "removed" : undefined}>{worst_p_text}</span>,
              removed ? <strong>Removed</strong> : "Kept",
            ])}
          />
          <p aria-live="polite">
            The largest p-value that is kept is {answer.worst_p_text}. With beta added, the p-value
            to report is <strong>{answer.p_text}</strong>, and the hypothesis of no effect is{" "}
            {answer.decision === "reject" ? "rejected" : "not rejected"} at the 5% level.
          </p>
        </>
      )}
    </>
  );
}
