import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { contentSecurityPolicy } from "./build/policy.ts";

const fromHere = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  base: "./",
  plugins: [viteSingleFile(), contentSecurityPolicy()],
  resolve: { alias: { arate: fromHere("../wasm/dist/index.js") } },
  // Browsers refuse module workers on a page opened from disk.
  worker: { format: "iife" },
  build: {
    outDir: "../dist",
    emptyOutDir: true,
    modulePreload: false,
    reportCompressedSize: false,
    target: ["chrome95", "firefox100", "safari16.4"],
  },
});
