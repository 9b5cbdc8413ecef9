import { createHash } from "node:crypto";
import type { Plugin } from "vite";

const PLACEHOLDER = "<!-- policy -->";

/** The policy's source list for the inline scripts and styles in `html`. */
function hashInlineCode(html: string): Record<"script" | "style", string[]> {
  const hashes = { script: [] as string[], style: [] as string[] };
  for (const [, tag, code = ""] of html.matchAll(/<(script|style)\b[^>]*>(.*?)<\/\1>/gs)) {
    // Browsers hash the text as parsed, and parsing changes line ends and NUL characters.
    if (/[\r\0]/.test(code)) throw new Error(`An inline ${tag} holds a carriage return or NUL.`);
    const digest = createHash("sha256").update(code).digest("base64");
    hashes[tag === "script" ? "script" : "style"].push(`'sha256-${digest}'`);
  }
  return hashes;
}

function policyFor(html: string): string {
  const { script, style } = hashInlineCode(html);
  return [
    "default-src 'none'",
    `script-src ${script.join(" ")} 'wasm-unsafe-eval'`,
    `style-src ${style.join(" ")}`,
    "img-src data:",
    "worker-src blob:",
    "connect-src 'none'",
    "form-action 'none'",
    "base-uri 'none'",
  ].join("; ");
}

/** Gives the finished page a policy that admits its own inline code and no network access. */
export function contentSecurityPolicy(): Plugin {
  return {
    name: "arate:content-security-policy",
    enforce: "post",
    // Last of all, when the scripts and styles are inline.
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const page = bundle["index.html"];
        if (page?.type !== "asset") return this.error("The build made no index.html.");
        const [before, after, ...more] = String(page.source).split(PLACEHOLDER);
        if (after === undefined || more.length > 0) {
          return this.error(`index.html must hold ${PLACEHOLDER} once.`);
        }
        const meta = `<meta http-equiv="Content-Security-Policy" content="${policyFor(after)}" />`;
        page.source = before + meta + after;
      },
    },
  };
}
