/** A column's name, cut to fit under an axis. */
export function axisLabel(name: string): string {
  const letters = [...name.replace(/\s+/g, " ")];
  return letters.length > 32 ? `${letters.slice(0, 31).join("")}…` : letters.join("");
}
