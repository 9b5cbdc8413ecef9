// The way to a result, and what the reader sees of it first.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./lib/accessibility.js";
import { openPage, upload } from "./lib/browser.js";
import {
  button,
  csvOf,
  finished,
  reopen,
  runTest,
  setOptions,
  testFile,
  TRIAL_CSV,
} from "./lib/trial.js";

test("each example's finding fits one screen, in at most 120 words", async (t) => {
  for (const title of ["continuous", "ordinal", "clusters", "binary"]) {
    const page = await openPage(t, { viewport: { width: 1280, height: 720 } });
    await button(page, new RegExp(title)).click();
    await finished(page);
    const finding = page.locator(".finding");
    const words = await finding.evaluate((element) => {
      const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      const texts = [];
      while (walker.nextNode()) {
        if (walker.currentNode.parentElement.checkVisibility()) texts.push(walker.currentNode.data);
      }
      return texts.join(" ").match(/\S*[\p{L}\d]\S*/gu).length;
    });
    assert.ok(words > 40 && words <= 120, `${title}: ${words} words`);
    const [top, bottom] = [await finding.boundingBox(), await page.locator(".folds").boundingBox()];
    assert.ok(top.y >= 0 && bottom.y <= 720, `${title}: from ${top.y} to ${bottom.y}`);
  }
});

test("finished steps fold to a line that says what was chosen, and reopen", async (t) => {
  const page = await openPage(t);
  await testFile(page);
  assert.deepEqual(await page.locator(".step-summary").allInnerTexts(), [
    "trial.csv",
    "outcome by treat",
    "One by one",
    "Chang and Yu's test",
  ]);
  const picker = page.getByLabel("Outcome column", { exact: true });
  assert.equal(await picker.isVisible(), false);
  await assertAccessible(page);
  await reopen(page, "Check the columns");
  await picker.waitFor();
  await upload(page, "broken.pdf", "%PDF-1.7\n\0\0\0");
  await page.getByText("Could not open broken.pdf").waitFor();
});

test("a new file resets the direction, and numbers are read as they are typed", async (t) => {
  const page = await openPage(t, { hash: "#test?direction=raises" });
  assert.match(await testFile(page), /assumes that treatment never causes dropout/);
  await setOptions(page, { "Random draws": "10,000", "Level (alpha)": "10%" });
  assert.match(await testFile(page, TRIAL_CSV, "next.csv"), /10% level[^]*pushes dropout one way/);
  await page.getByText("with 10,000 random draws").waitFor({ state: "attached" });
  await setOptions(page, { "Level (alpha)": "0,050" });
  await page.getByText('but it is "0,050"').waitFor();
});

test("evidence against the stated direction is not called an effect", async (t) => {
  const page = await openPage(t, { hash: "#test?direction=lowers&beta=0.0001&draws=999" });
  const arm = (reported) =>
    Array.from({ length: 100 }, (_, unit) => (unit < reported ? unit % 2 : null));
  assert.match(await testFile(page, csvOf(arm(90), arm(76))), /speak against the assumption/);
  assert.equal(await page.locator(".verdict.doubtful").count(), 1);
  await button(page, "Allow either direction").first().waitFor();
  await assertAccessible(page);
});

test("a reload asks before it discards a result, but not before there is one", async (t) => {
  const page = await openPage(t);
  const wouldAsk = () =>
    page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await upload(page, "trial.csv", TRIAL_CSV);
  assert.equal(await wouldAsk(), false);
  await runTest(page);
  assert.equal(await wouldAsk(), true);
});

test("Back returns to the reader's place", async (t) => {
  const page = await openPage(t);
  await testFile(page);
  const place = await page.evaluate(() => scrollY);
  assert.ok(place > 100);
  await page.evaluate(() => (location.hash = "#learn"));
  await page.getByText("Shuffle the arms").waitFor();
  await page.waitForFunction(() => scrollY === 0);
  await page.goBack();
  await page.waitForFunction((expected) => Math.abs(scrollY - expected) < 2, place);
});
