// The way from a file to a report, at a desk and on a phone.
import assert from "node:assert/strict";
import { test } from "node:test";
import { jsonOf } from "../cli/lib/arate.js";
import { field, outcomeBox, transfer, unfold } from "../import/page.js";
import { assertAccessible, assertFitsWidth, assertInView } from "./lib/accessibility.js";
import { downloadFrom, openPage, upload } from "./lib/browser.js";
import {
  button,
  example,
  finished,
  openFile,
  P_SHOWN,
  runTest,
  savedResult,
  setOptions,
  showSetup,
  spreadCsv,
  testFile,
  TRIAL_CSV,
} from "./lib/trial.js";

const DESK = { width: 1280, height: 720 };
const PHONE = { width: 390, height: 844 };

/** As an AIDS trial's file is laid out: four arms, also pooled in `treat`; strata; two outcomes. */
const FOUR_ARMS = [
  "treat,outcome,block,baseline,arm,week20,age,symptomatic",
  ...Array.from({ length: 96 }, (_, unit) => {
    const [arm, before] = [unit % 4, 200 + ((unit * 37) % 101)];
    const after = (noise) => before + 60 * arm + ((unit * noise) % 23);
    const name = ["old drug", "new drug", "old and new drug", "old and third drug"][arm];
    const cells = [unit % 7 ? after(11) : "", 1 + Math.floor(unit / 32), before, name];
    return [
      +(arm > 0),
      ...cells,
      unit % 13 ? after(5) : "",
      20 + ((unit * unit) % 13),
      +(unit % 5 < 2),
    ];
  }),
].join("\n");

for (const viewport of [DESK, PHONE]) {
  test(`after a drop at ${viewport.width} by ${viewport.height}, the file, its counts and Run are in view`, async (t) => {
    const page = await openPage(t, { viewport });
    await assertFitsWidth(page);
    await transfer(page, { name: "trial.csv", text: TRIAL_CSV });
    const run = button(page, "Run test");
    await assertInView(page.getByRole("heading", { name: "trial.csv" }));
    await assertInView(page.getByText("14 rows, 2 columns"));
    await assertInView(page.getByText("Reported: 6 of 7 treated, 6 of 7 controls"));
    await assertInView(run);
    await assertAccessible(page);
    await runTest(page);
    await assertInView(page.getByRole("status"));
    assert.equal(await field(page, "Treated arm").isVisible(), viewport === DESK);
    await button(page.getByRole("navigation", { name: "Contents" }), "Effects").click();
    await assertInView(page.getByRole("heading", { name: "Effects", exact: true }));
    await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
    await assertInView(run);
    await assertFitsWidth(page);
    await showSetup(page);
    await assertInView(field(page, "Treated arm"));
  });
}

test("four arms, two outcomes, strata and a baseline go from a drop to a saved report in eight actions", async (t) => {
  const page = await openPage(t, { viewport: DESK, hash: "#test?draws=500" });
  let saved;
  const actions = [
    () => transfer(page, { name: "aids.csv", text: FOUR_ARMS }),
    () => field(page, "Treatment column").selectOption("arm"),
    () => field(page, "Control arm").selectOption("old drug"),
    () => outcomeBox(page, "week20").check(),
    () => page.getByRole("radio", { name: /^Within blocks/ }).check(),
    () => field(page, "Baseline").selectOption("baseline"),
    () => button(page, "Run test").click(),
    async () => (saved = await downloadFrom(button(page, "Save report"))),
  ];
  for (const action of actions) await action();
  for (const part of ["<svg", "Flow of participants", "old and third drug", "week20", "Methods"])
    assert.ok(saved.text.includes(part), part);
  const flags = "--treatment arm --outcome outcome --outcome week20 --each-arm --block block";
  const expected = jsonOf(
    [
      "test",
      "-",
      "--control",
      "old drug",
      ...`${flags} --baseline baseline --draws 500 --json`.split(" "),
    ],
    FOUR_ARMS,
  );
  const figures = ({ outcomes }) =>
    outcomes.map(({ arm, outcome, lee }) => [arm, outcome, lee.lower.toFixed(6)]);
  assert.equal(expected.outcomes.length, 6);
  assert.deepEqual(figures(await savedResult(page)), figures(expected));
  await assertAccessible(page);
});

test("the keyboard alone goes from a file to a saved report", async (t) => {
  const page = await openPage(t, { viewport: DESK });
  const tabTo = async (control, key = "Tab") => {
    await control.waitFor({ state: "attached" });
    for (let presses = 0; presses < 60; presses += 1) {
      await page.keyboard.press(key);
      if (await control.evaluate((element) => element === document.activeElement)) return;
    }
    assert.fail(`Tab never reaches ${control}`);
  };
  const chooser = page.waitForEvent("filechooser");
  await tabTo(page.getByLabel("Choose a file"));
  await page.keyboard.press("Space");
  const buffer = Buffer.from(
    TRIAL_CSV.replace(/^(.*?),/gm, (_, arm, at) => `${arm},${at || "n"},`),
  );
  await (await chooser).setFiles({ name: "trial.csv", mimeType: "text/csv", buffer });
  await tabTo(outcomeBox(page, "n"));
  for (const key of ["Space", "Space", "ArrowDown", "Space", "Space"])
    await page.keyboard.press(key);
  await page.getByText("Reported: 6 of 7 treated").waitFor();
  await tabTo(button(page, "Run test"));
  await page.keyboard.press("Enter");
  assert.ok((await finished(page)).includes(P_SHOWN));
  await tabTo(button(page, "Save report"), "Shift+Tab");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.keyboard.press("Enter"),
  ]);
  assert.equal(download.suggestedFilename(), "arate-report.html");
  await tabTo(page.locator("summary", { hasText: "What this means" }));
  await page.keyboard.press("Enter");
  await page.getByText(/95% confidence interval for the effect: \[\d/).waitFor();
});

test("a new file takes an example off the screen, and stops the run of the last", async (t) => {
  const page = await openPage(t, { hash: "#test?interval=false" });
  await button(page, /^Job applications/).click();
  await finished(page);
  await openFile(page, spreadCsv({ treated: 13, control: 13, missing: 0.1, shift: 2 }), "slow.csv");
  assert.equal(await page.locator(".verdict, .story").count(), 0);

  // Exact p-values for this trial take about a minute, so the run cannot end first.
  await setOptions(page, { "Random draws": "exact" });
  await button(page, "Run test").click();
  await page.getByText(/the worst-case p-value is 0\./).waitFor();
  const stopped = Promise.any(
    page.workers().map((worker) => new Promise((resolve) => worker.once("close", resolve))),
  );
  await openFile(page);
  assert.equal(await button(page, "Cancel").count(), 0);
  await stopped;
  assert.ok((await runTest(page)).includes(P_SHOWN));
});

test("when a roster raises a question after a run, Run leads to it and it looks unanswered", async (t) => {
  const page = await openPage(t, { viewport: DESK, hash: "#test?interval=false&draws=200" });
  const rows = example("simulated-schools.csv")
    .trim()
    .split("\n")
    .slice(1)
    .map((line, id) => [id, ...line.split(",")]);
  const csv = (header, cells) => [header, ...rows.map(cells)].join("\n");
  await testFile(
    page,
    csv("id,treat,outcome", (row) => row.slice(0, 3)),
  );
  await unfold(page, "Shape of the file");
  const roster = {
    name: "all.csv",
    text: csv("id,treat,school", (row) => [row[0], row[1], row[4]]),
  };
  await transfer(page, roster, page.getByRole("group", { name: "Roster" }));
  await field(page, "Id column").selectOption("id");
  await button(page, "Say how treatment was assigned first").click();
  await assertInView(page.getByText("How was treatment assigned?"));
  assert.equal(await page.locator("[name=assignment]:checked").count(), 0);
  await button(page, "Use “school” as clusters").click();
  await runTest(page);
  assert.equal((await savedResult(page)).design.clusters, 24);
});

test("no outcome is picked for the user, and long names are shown whole", async (t) => {
  const page = await openPage(t, { viewport: DESK });
  const long = "the number of words that the child read aloud in one minute before the trial";
  await openFile(
    page,
    example("simulated-schools.csv").replace(/.*/, `treat,outcome,${long},q1,q2`),
  );
  assert.deepEqual(
    await page
      .locator(".outcome-list :checked")
      .evaluateAll((all) => all.map(({ value }) => value)),
    ["outcome"],
  );
  await field(page, "Baseline").selectOption(long);
  const names = page.locator(".outcome-name, .data-picker > .hint").filter({ hasText: long });
  await names.nth(1).waitFor();
  for (const name of await names.all())
    assert.ok(await name.evaluate(({ scrollWidth, clientWidth }) => scrollWidth <= clientWidth));
});

test("a new file resets the direction, and numbers are read as they are typed", async (t) => {
  const page = await openPage(t, { hash: "#test?direction=raises" });
  const direction = field(page, "Treatment and dropout");
  await testFile(page);
  assert.equal((await savedResult(page)).settings.direction, "raises");
  await setOptions(page, { "Random draws": "10,000", "Level (alpha)": "10%" });
  assert.match(await testFile(page, TRIAL_CSV, "next.csv"), /10% level/);
  assert.equal(await direction.inputValue(), "either");
  await page.getByText("with 10,000 random draws").waitFor();
  await setOptions(page, { "Level (alpha)": "0,050" });
  await page.getByText("but it is “0,050”").waitFor();
  await upload(page, "broken.pdf", "%PDF-1.7\n\0\0\0");
  await assertInView(page.getByText("Could not open broken.pdf"));
});

test("a reload asks before it discards a result, and Back from Learn returns to the reader's place", async (t) => {
  const page = await openPage(t, { viewport: DESK });
  const wouldAsk = () =>
    page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await openFile(page);
  assert.equal(await wouldAsk(), false);
  await runTest(page);
  assert.equal(await wouldAsk(), true);

  await page.evaluate(() => {
    document.querySelector(".setup-fields").scrollTo(0, 300);
    scrollTo(0, 1500);
    return new Promise(requestAnimationFrame);
  });
  await page.getByRole("link", { name: "Learn", exact: true }).click();
  await page.waitForFunction(() => document.title.includes("learn") && scrollY === 0);
  await page.goBack();
  await page.waitForFunction(
    () => Math.abs(scrollY - 1500) < 2 && document.querySelector(".setup-fields").scrollTop === 300,
  );
});
