/** A name, cut to fit in a plot. */
export function axisLabel(name: string, most = 32): string {
  const letters = [...name.replace(/\s+/g, " ")];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : letters.join("");
}
