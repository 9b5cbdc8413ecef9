// Holds the core to the order of its folders in docs/architecture.md.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "./lib/arate.js";

const CORE = join(ROOT, "core/arate");

test("each folder of the core includes only those above it in the architecture's table", () => {
  const manual = readFileSync(join(ROOT, "docs/architecture.md"), "utf8");
  const table = manual.slice(manual.indexOf("| in `core/arate` |")).split("\n\n")[0];
  const order = [...table.matchAll(/^\| `(\w+)`/gm)].map((match) => match[1]);
  const folders = readdirSync(CORE).filter((name) => !name.includes("."));
  assert.deepEqual([...order].sort(), folders.sort());
  for (const [rank, folder] of order.entries()) {
    for (const file of readdirSync(join(CORE, folder), { recursive: true })) {
      if (!/\.(cpp|h)$/.test(file)) continue;
      const source = readFileSync(join(CORE, folder, file), "utf8");
      for (const [, used] of source.matchAll(/^#include "arate\/(\w+)\//gm))
        assert.ok(order.indexOf(used) <= rank, `${folder}/${file} includes from ${used}`);
    }
  }
});
