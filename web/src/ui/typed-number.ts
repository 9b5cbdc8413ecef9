/** The number that was typed, or else the text, so that the core can say what is wrong with it. */
export function numberOrText(typed: string): number | string {
  const text = typed.trim().replace("−", "-");
  const plain = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text);
  return plain && Number.isFinite(Number(text)) ? Number(text) : text;
}
