import { readFileSync } from "node:fs";
import { transformWithOxc, type Plugin } from "vite";

/** Writes service-worker.js beside the page. A browser accepts one only as a file of its own. */
export function serviceWorker(): Plugin {
  return {
    name: "arate:service-worker",
    async writeBundle({ dir }) {
      const source = readFileSync(new URL("../src/service-worker.ts", import.meta.url), "utf8");
      const { code } = await transformWithOxc(source, "service-worker.ts");
      await this.fs.writeFile(`${dir}/service-worker.js`, code);
    },
  };
}
