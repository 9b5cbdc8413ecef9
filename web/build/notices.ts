import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

const PLACEHOLDER = "<!-- notices -->";

const readNearby = (path: string): string => readFileSync(new URL(path, import.meta.url), "utf8");

/** A package's name, version and licence text. Without a licence, the build fails. */
function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0) throw new Error(`${name} is bundled, but has no licence file.`);
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/**
 * Puts the licence and third-party notices into the page. `collect` notes the npm packages whose
 * code is in a bundle, the page's or a worker's, and `insert` writes the notices out.
 */
export function notices(): { collect: () => Plugin; insert: Plugin } {
  const packages = new Set<string>();
  const collect = (): Plugin => ({
    name: "arate:collect-packages",
    renderChunk(_, chunk) {
      for (const id of Object.keys(chunk.modules)) {
        const folder = id.match(/^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/)?.[0];
        if (folder) packages.add(folder);
      }
    },
  });
  const insert: Plugin = {
    name: "arate:insert-notices",
    transformIndexHtml: {
      order: "post",
      handler(html) {
        const text = [
          readNearby("../../LICENSE"),
          readNearby("../notices/compiled-libraries.txt"),
          "The page's script includes these packages.",
          ...[...packages].map(noticeOf).sort(),
        ].join(`\n\n${"-".repeat(78)}\n\n`);
        const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
        return html.replace(PLACEHOLDER, () => escaped);
      },
    },
  };
  return { collect, insert };
}
