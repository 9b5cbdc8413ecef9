/** A little over the mean width of a letter in a plot, in pixels. */
const LETTER = 6.4;

/** A name, cut to fit in a plot. */
export function axisLabel(name: string, most = 48): string {
  const letters = [...name.replace(/\s+/g, " ")];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : letters.join("");
}

/** A text in lines that fit `width` pixels. What `mostLines` cannot hold is cut. */
export function linesOf(text: string, width: number, mostLines = 4): string[] {
  const room = Math.max(8, Math.floor(width / LETTER));
  const lines =
    text.match(new RegExp(String.raw`\S.{0,${room - 1}}(?=\s|$)|\S{${room}}`, "gu")) ?? [];
  if (lines.length <= mostLines) return lines;
  return [...lines.slice(0, mostLines - 1), axisLabel(lines.slice(mostLines - 1).join(" "), room)];
}

export function tickText(value: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: 10 }).replace("-", "−");
}
