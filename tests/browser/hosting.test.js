import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { assertAccessible } from "./lib/accessibility.js";
import { downloadFrom, findProgram, openPage, PAGE_URL, PATIENCE_MS } from "./lib/browser.js";
import { hostPage } from "./lib/host.js";
import { button, P_SHOWN, testFile, TRIAL_CSV } from "./lib/trial.js";

function temporaryFile(t, name, content) {
  const folder = mkdtempSync(join(tmpdir(), "arate-"));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const OWN_FILES = /\/arate\/(index\.html|service-worker\.js)?$/;

test("a hosted copy works under a sub-path, takes a new release, and outlives its server", async (t) => {
  const host = await hostPage(t);
  const page = await openPage(t, { url: host.url });
  assert.ok((await testFile(page)).includes(P_SHOWN));
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));

  const release = host.files.get("index.html").replace("<body>", '<body data-release="next">');
  host.files.set("index.html", release);
  await page.reload();
  await page.locator("body[data-release=next]").waitFor();
  assert.deepEqual(
    host.requests.filter((path) => !OWN_FILES.test(path)),
    [],
  );

  host.stop();
  await page.reload();
  assert.ok((await testFile(page)).includes(P_SHOWN));
});

test("the offline copy is one small file without the user's data, and works from disk", async (t) => {
  const page = await openPage(t, { url: (await hostPage(t)).url });
  await testFile(page, TRIAL_CSV.replace("outcome", "confidential_score"), "confidential.csv");
  const copy = await downloadFrom(button(page, "Download for offline use"));
  assert.ok(copy.bytes.length < 3.5e6, `${copy.bytes.length} bytes`);
  assert.doesNotMatch(copy.text, /confidential/);

  const offline = await openPage(t, {
    url: pathToFileURL(temporaryFile(t, copy.name, copy.bytes)).href,
  });
  assert.ok((await testFile(offline)).includes(P_SHOWN));
  await offline.getByText("Licence and third-party notices").click();
  const notices = await offline.getByRole("group", { name: "Licences" }).innerText();
  for (const name of [
    "GNU GENERAL PUBLIC LICENSE",
    "GLPK",
    "Eigen",
    "Boost",
    "preact",
    "SIL OPEN FONT LICENSE",
    "@observablehq/plot",
  ]) {
    assert.ok(notices.includes(name), name);
  }
});

test("a browser without the needed features is told so", async (t) => {
  for (const prepare of [
    () => (WebAssembly.validate = () => false),
    // As in Chrome 95 to 99.
    () => delete AbortSignal.prototype.throwIfAborted,
  ]) {
    const page = await openPage(t, { prepare });
    await page.getByRole("heading", { name: "arate cannot run in this browser" }).waitFor();
    await page.getByText("WebAssembly with SIMD").waitFor();
    await assertAccessible(page);
  }
});

test("under the policy that the manual gives hosts, the page runs, saves a PNG and outlives its server", async (t) => {
  const manual = readFileSync(new URL("../../docs/guides/hosting.md", import.meta.url), "utf8");
  const policy = /Content-Security-Policy: ([^`]*)/.exec(manual)[1].replace(/\s+/g, " ").trim();
  const host = await hostPage(t, { "Content-Security-Policy": policy });
  const page = await openPage(t, { url: host.url });
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));
  host.stop();
  await page.reload();
  assert.ok((await testFile(page)).includes(P_SHOWN));
  const png = await downloadFrom(button(page, /^Download PNG/).first());
  assert.equal(png.bytes.toString("latin1", 1, 4), "PNG");
});

test("Firefox runs the test from disk and from a sub-path", async (t) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findProgram("ARATE_FIREFOX", ["firefox-esr", "firefox"]),
    timeout: PATIENCE_MS,
  });
  t.after(() => browser.close());
  const host = await hostPage(t);
  const file = temporaryFile(t, "trial.csv", TRIAL_CSV);
  for (const url of [PAGE_URL, host.url]) {
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(url);
    await (await page.waitForSelector("input[type=file]")).uploadFile(file);
    await (await page.waitForSelector(".run-bar > [aria-disabled=false]")).click();
    await page.waitForSelector(".defiers-slider");
    const verdict = await page.$eval("[role=status]", (status) => status.textContent);
    assert.ok(verdict.includes(P_SHOWN), verdict);
    assert.equal((await page.$$(".figure-plot svg")).length, 8);
    assert.deepEqual(errors, []);
  }
  assert.deepEqual(
    host.requests.filter((path) => !OWN_FILES.test(path)),
    [],
  );
});
