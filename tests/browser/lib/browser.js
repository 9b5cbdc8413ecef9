// Opens the built page in Chromium, and fails a test that strays onto the network or logs an error.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

export const PAGE_URL = new URL("../../../dist/index.html", import.meta.url).href;

/** Generous, because a loaded machine must not fail a test. */
export const PATIENCE_MS = 120_000;

/** The path in the environment variable `setting`, or else the first of `names` on PATH. */
export function findProgram(setting, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[setting] ?? candidates.find((path) => existsSync(path));
  assert.ok(found, `${names[0]} is not on PATH. Install it, or put its path in ${setting}.`);
  return found;
}

const UNWANTED_FEATURES = [
  // Chromium's own toolbar and address box are web pages too, which take seconds in each profile.
  "InitialWebUI,PreloadTopChromeWebUI,SpareRendererForSitePerProcess",
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup",
  // This list replaces Playwright's, whose entries keep the browser steady and off the network.
  "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding",
  "HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,LensOverlay,MediaRouter,OptimizationHints",
  "NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch",
];

export function launchChromium() {
  return chromium.launch({
    executablePath: findProgram("ARATE_CHROMIUM", [
      "chromium",
      "chromium-browser",
      "google-chrome",
    ]),
    args: ["--disable-gpu", "--disable-quic", `--disable-features=${UNWANTED_FEATURES.join()}`],
  });
}

let browser;
after(async () => (await browser)?.close());

/** A page in a profile of its own. Its `faults` fill with whatever it should not do. */
async function newTab(url, options) {
  browser ??= launchChromium();
  const offline = url.startsWith("file:");
  const context = await (
    await browser
  ).newContext({ offline, reducedMotion: "reduce", ...options });
  context.setDefaultTimeout(PATIENCE_MS);

  const faults = [];
  const ownFiles = [
    url,
    ...["index.html", "service-worker.js"].map((name) => new URL(name, url).href),
  ];
  context.on("request", (request) => {
    const address = request.url().split("#")[0];
    if (!/^(blob|data):/.test(address) && !ownFiles.includes(address)) {
      faults.push(`request for ${address}`);
    }
  });
  context.on("console", (message) => {
    if (message.type() === "error") faults.push(`console error: ${message.text()}`);
  });
  context.on("weberror", (event) => faults.push(`uncaught: ${event.error().stack}`));
  await context.addInitScript(() =>
    addEventListener("securitypolicyviolation", (event) =>
      console.error(`${event.violatedDirective} blocked ${event.blockedURI}`),
    ),
  );
  return { context, page: await context.newPage(), faults };
}

/** Opening a profile takes longer than most tests, and from disk the page stores nothing in it. */
const spareTabs = [];

/**
 * A Playwright page, freshly loaded, until the test `t` ends. The test then fails if the page asked
 * for anything but itself, logged an error, threw, or broke its policy.
 *
 * `hash` is a fragment such as "#learn"; `prepare` runs in the page before its own scripts; options
 * besides `viewport` and `colorScheme` go to Playwright's newContext. From disk, the network is off.
 */
export async function openPage(t, settings = {}) {
  const {
    url = PAGE_URL,
    hash = "",
    viewport = { width: 1280, height: 900 },
    colorScheme = "light",
    prepare,
    ...options
  } = settings;
  const isPlain = url === PAGE_URL && Object.keys(options).length === 0;
  const tab = (isPlain && spareTabs.pop()) || (await newTab(url, options));
  const { context, page, faults } = tab;
  const prepared = prepare && (await page.addInitScript(prepare));
  t.after(async () => {
    if (isPlain) {
      await prepared?.dispose();
      await page.goto("about:blank");
      spareTabs.push(tab);
    } else {
      await context.close();
    }
    assert.deepEqual(faults.splice(0), []);
  });

  await page.setViewportSize(viewport);
  await page.emulateMedia({ colorScheme, media: null });
  await page.goto(url + hash);
  return page;
}

/** Gives the page a file with this name and content (text or a Buffer). */
export function upload(page, name, content) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
  return page.locator("input[type=file]").setInputFiles(file);
}

/** Clicks `control` and returns the file that the page saves. */
export async function downloadFrom(control) {
  const [download] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
  const bytes = await readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString("utf8") };
}
