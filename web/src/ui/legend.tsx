import type { JSX } from "preact";

export interface LegendEntry {
  label: string;
  /** A token such as `var(--treated)`. */
  color: string;
  shape?: "square" | "bar" | "dot" | "ring" | "cross" | "line" | "dashed";
  opacity?: number;
}

export const SWATCH_SIZE = 16;

/** An entry's symbol, in a square of SWATCH_SIZE. */
export function Swatch({ color, shape = "square", opacity }: LegendEntry): JSX.Element {
  const stroke = { fill: "none", stroke: color, "stroke-width": 2, opacity };
  switch (shape) {
    case "square":
      return <rect x="2" y="2" width="12" height="12" rx="2" fill={color} opacity={opacity} />;
    case "bar":
      return <rect y="4.5" width="16" height="7" rx="3.5" fill={color} opacity={opacity} />;
    case "dot":
      return <circle cx="8" cy="8" r="4.5" fill={color} opacity={opacity} />;
    case "ring":
      return <circle cx="8" cy="8" r="4.5" {...stroke} />;
    case "cross":
      return <path d="M4 4l8 8m0-8l-8 8" {...stroke} />;
    case "line":
      return <path d="M0 8h16" {...stroke} />;
    case "dashed":
      return <path d="M0 8h16" stroke-dasharray="4 2" {...stroke} />;
  }
}

export function Legend({ entries }: { entries: readonly LegendEntry[] }): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend">
      {entries.map((entry) => (
        <li key={entry.label}>
          <svg width={SWATCH_SIZE} height={SWATCH_SIZE} aria-hidden="true">
            <Swatch {...entry} />
          </svg>
          {entry.label}
        </li>
      ))}
    </ul>
  );
}
