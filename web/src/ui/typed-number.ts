const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)$/;
/** A leading 0 rules out thousands, so that "0,050" is refused and not read as 50. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([, \u00a0\u202f]\d{3})+(\.\d+)?$/;

/**
 * The number that was typed, such as 0.7, 1e4, 10,000 or 70%; or else the text, so that the core can
 * say what is wrong with it.
 */
export function numberOrText(typed: string): number | string {
  const text = typed.trim().replace("−", "-");
  const [, digits = "", suffix = ""] = /^(.*?)(\s*%|e[+-]?\d+)?$/is.exec(text) ?? [];
  if (!PLAIN.test(digits) && !GROUPED.test(digits)) return text;
  const number = Number(digits.replace(/[^\d.+-]/g, "") + suffix.replace(/\s*%/, "e-2"));
  return Number.isFinite(number) ? number : text;
}
