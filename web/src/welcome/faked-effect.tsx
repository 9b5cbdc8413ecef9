import type { JSX } from "preact";

/** The same ten outcomes in each arm. Their mean is 5.5, and that of the top seven is 7. */
const OUTCOMES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const ARMS = [
  { name: "Control", color: "var(--control)", y: 52, lowestLost: 0, mean: 5.5 },
  { name: "Treated", color: "var(--treated)", y: 122, lowestLost: 3, mean: 7 },
];

const xOf = (outcome: number): number => 48 + 29 * outcome;

function Arm({ name, color, y, lowestLost, mean }: (typeof ARMS)[number]): JSX.Element {
  return (
    <g fill={color} stroke-width="1.5">
      <text y={y + 5} font-weight="650">
        {name}
      </text>
      {OUTCOMES.map((outcome) =>
        outcome <= lowestLost ? (
          <circle
            key={outcome}
            cx={xOf(outcome)}
            cy={y}
            r="8.5"
            fill="none"
            stroke={color}
            stroke-dasharray="3 2.4"
          />
        ) : (
          <circle key={outcome} cx={xOf(outcome)} cy={y} r="9" />
        ),
      )}
      <path d={`M${xOf(mean)} ${y + (lowestLost ? 22 : -22)}V87`} stroke="var(--text)" />
      <text x={xOf(mean)} y={y + (lowestLost ? 37 : -28)} text-anchor="middle" fill="var(--text)">
        {lowestLost ? "average of the rest" : "average"}
      </text>
    </g>
  );
}

/** A sketch of the problem: no effect, and yet a gap. */
export function FakedEffect(): JSX.Element {
  return (
    <figure class="faked-effect card stack tight">
      <figcaption class="figure-title">How dropout fakes an effect</figcaption>
      <svg
        viewBox="0 4 350 168"
        font-size="13.5"
        role="img"
        aria-label="Two arms have the same ten outcomes. The lowest three of the treated drop out, so the average of the rest lies above the controls’."
      >
        {ARMS.map((arm) => (
          <Arm key={arm.name} {...arm} />
        ))}
        <g fill="var(--highlight)" font-weight="650">
          <rect x={xOf(5.5)} y="84" width={xOf(7) - xOf(5.5)} height="6" />
          <text x={xOf(7) + 8} y="91">
            a false gap
          </text>
        </g>
        <g fill="var(--text-muted)" text-anchor="middle">
          <text x={xOf(2)} y="159">
            dropped out
          </text>
          <text x={xOf(0.7)} y="24" text-anchor="start">
            worse
          </text>
          <text x={xOf(10.3)} y="24" text-anchor="end">
            better
          </text>
        </g>
      </svg>
      <p class="hint">
        This treatment does nothing, except drive out those who were doing worst.{" "}
        <a href="#learn">Learn how arate sees through it</a>.
      </p>
    </figure>
  );
}
