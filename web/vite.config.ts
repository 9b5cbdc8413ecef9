import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { notices } from "./build/notices.ts";
import { contentSecurityPolicy } from "./build/policy.ts";
import { serviceWorker } from "./build/service-worker.ts";

const fromHere = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const { collect, insert } = notices();

export default defineConfig({
  base: "./",
  plugins: [collect(), insert, viteSingleFile(), contentSecurityPolicy(), serviceWorker()],
  resolve: { alias: { arate: fromHere("../wasm/dist/index.js") } },
  // Browsers refuse module workers on a page opened from disk.
  worker: { format: "iife", plugins: () => [collect()] },
  build: {
    outDir: "../dist",
    emptyOutDir: true,
    modulePreload: false,
    reportCompressedSize: false,
    target: ["chrome100", "firefox113", "safari16.4"],
  },
});
