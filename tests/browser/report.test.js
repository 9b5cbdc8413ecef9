// What the report shows, and the options that shape it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { field, outcomeBox, unfold } from "../import/page.js";
import { assertAccessible, assertInView } from "./lib/accessibility.js";
import { downloadFrom, openPage } from "./lib/browser.js";
import {
  button,
  csvOf,
  example,
  finished,
  openFile,
  runTest,
  savedResult,
  spreadCsv,
  tableRows,
  testFile,
} from "./lib/trial.js";

const LEAD_FIGURE = { name: "The outcomes, the dropouts and the effect" };
const csv = (header, units, row) =>
  [header, ...Array.from({ length: units }, (_, unit) => row(unit))].join("\n");

test("each example runs in one click, beside its story, and its finding fits the screen", async (t) => {
  const page = await openPage(t, {
    viewport: { width: 1280, height: 720 },
    hash: "#test?draws=500",
  });
  await page.getByRole("img", { name: /^Two arms have the same ten outcomes/ }).waitFor();
  for (const [title, story] of [
    ["Test scores", /^Simulated data.*9 points/s],
    ["Heart clinics", /^Simulated data.*30 metres/s],
    ["Blood pressure", /^Simulated data.*−8 on pressure/s],
    ["Schools", /^Simulated data.*5 points/s],
    ["Ratings", /^Simulated data.*0\.3/s],
    ["Job applications", /^Rebuilt from published counts.*Bursztyn/s],
  ]) {
    await button(page, new RegExp(`^${title}`)).click();
    await assertInView(page.locator(".story", { hasText: story }));
    assert.match(await finished(page), /p = 0\.\d/);
    await assertInView(page.getByRole("status"));
    await assertInView(page.locator(".finding .figure-plot").first());
    const { name, text } = await downloadFrom(button(page, "Download this example"));
    assert.equal(text, example(name));
    await unfold(page, "Try an example");
  }
  // 31 of 195 applied, and 58 of 253 dropped out.
  const figure = await page.getByRole("figure", LEAD_FIGURE).locator(".figure-plot").textContent();
  for (const part of ["16%", "23% dropped out", "percentage points", "Naive", "Lee", "This test"])
    assert.ok(figure.includes(part), part);
});

test("the slider reads off the bounds at each share of defiers, by keyboard and by pointer", async (t) => {
  const page = await openPage(t, { hash: "#test?draws=500&interval=false" });
  const verdict = await testFile(
    page,
    spreadCsv({ treated: 40, control: 40, missing: 0.1, shift: 2.5 }),
  );
  const { breakdown, defiers } = (await savedResult(page)).sensitivity;
  assert.ok(verdict.includes(`more than ${breakdown.units} of the`), verdict);
  const figure = page.getByRole("figure", { name: "If dropout goes both ways" });
  assert.match(await figure.getByRole("img").textContent(), /Breakdown/);
  const slider = page.getByRole("slider", { name: "Share of defiers" });
  const assertReads = async ({ share, lower }) => {
    await figure
      .locator("dd", { hasText: new RegExp(`^${+(100 * share).toFixed(1)}%$`) })
      .waitFor();
    const bounds = await figure.locator("dd").nth(1).innerText();
    assert.ok(Math.abs(parseFloat(bounds.replace("−", "-")) - lower) < 0.1, `${bounds}, ${lower}`);
  };
  await slider.press("ArrowRight");
  await assertReads(defiers[1]);
  const { width, height } = await slider.boundingBox();
  await slider.click({ position: { x: width - 2, y: height / 2 } });
  await assertReads(defiers.at(-1));
  const [band, mark] = await Promise.all(
    ["polygon", "path"].map((tag) =>
      figure
        .getByRole("img")
        .locator(tag)
        .last()
        .evaluate((shape) => {
          const { x, width } = shape.getBBox();
          return x + width;
        }),
    ),
  );
  assert.ok(Math.abs(band - mark) < 0.1, `the mark is at ${mark}, and the band ends at ${band}`);
});

test("a forest plot puts outcomes of any size on one scale", async (t) => {
  const page = await openPage(t, { hash: "#test?method=asymptotic&interval=false" });
  // In standard deviations of the controls, the three effects are as 4, 4 and 1.
  const row = (unit) => {
    const [treated, noise] = [unit % 2, (Math.floor(unit / 2) * 7) % 10];
    return [treated, noise + 4 * treated, 1000 * (noise + 4 * treated), noise + treated];
  };
  await openFile(page, `${csv("treat,outcome,large,weak", 80, row)}\n0,,,\n1,,,`);
  for (const column of ["large", "weak"]) await outcomeBox(page, column).check();
  await runTest(page);
  const [zero, ...places] = await page
    .getByRole("img", { name: "Every comparison on one scale" })
    .locator("line[stroke-dasharray], [data-mark=estimate]")
    .evaluateAll((lines) => lines.map((line) => line.x1.baseVal.value));
  const [one, large, weak] = places.map((place) => place - zero);
  assert.ok(
    one > 100 && Math.abs(large - one) < 0.5 && Math.abs(4 * weak - one) < 1,
    String(places),
  );
});

test("results fill in as they arrive, and the report is saved only when whole", async (t) => {
  const page = await openPage(t, {
    // Holds back the jobs from `firstHeld` on, until told.
    prepare: () => {
      const post = Worker.prototype.postMessage;
      const held = [];
      Worker.prototype.postMessage = function (request, ...rest) {
        const send = () => post.call(this, request, ...rest);
        if (request.name === "run" && request.args[1] >= 2 && !window.released) held.push(send);
        else send();
      };
      window.release = () => {
        window.released = true;
        for (const send of held) send();
      };
    },
  });
  await openFile(page);
  await button(page, "Run test").click();
  assert.match(await page.locator(".verdict").innerText(), /^Finding the interval[^]*p = 0\./);
  assert.ok(await button(page, "Save report").isDisabled());
  await page.evaluate(() => window.release());
  assert.match(await finished(page), /^\d\S* to \d/);
  assert.ok(await button(page, "Save report").isEnabled());
});

test("p = 1 and the floor of 0.005 are explained where they appear", async (t) => {
  const page = await openPage(t, { hash: "#test?interval=false&draws=2000" });
  const same = [0, 1, 0, 1, 0, 1, null];
  assert.match(
    await testFile(page, csvOf(same, same)),
    /p = 1[^]*does not show that there is no effect/,
  );
  const strong = spreadCsv({ treated: 30, control: 30, missing: 0.1, shift: 9 });
  assert.match(await testFile(page, strong, "strong.csv"), /never goes below 0\.005/);
});

test("a doubt leads the verdict and is never folded, and its remedy runs again", async (t) => {
  const page = await openPage(t, { hash: "#test?direction=lowers&beta=0.0001&draws=999" });
  const arm = (reported) =>
    Array.from({ length: 100 }, (_, unit) => (unit < reported ? unit % 2 : null));
  assert.match(await testFile(page, csvOf(arm(90), arm(76))), /speak against the assum/);
  assert.equal(await page.locator(".verdict.doubtful").count(), 1);
  await assertInView(button(page, "Allow either direction").first());
  await assertAccessible(page);

  const coded = spreadCsv({ treated: 20, control: 20, missing: 0.2, shift: 2 }).replaceAll(
    ",\n",
    ",-99\n",
  );
  assert.match(await testFile(page, coded, "coded.csv"), /^In doubt:/);
  await button(page.getByRole("group", { name: "Cautions" }), /99.*missing/).click();
  await page.getByRole("status").getByText("In doubt").waitFor({ state: "detached" });
  await finished(page);
  assert.equal((await savedResult(page)).counts.control_reported, 16);
});

test("labels, survivors, reasons, decimals, a range, groups and defiers reach the report", async (t) => {
  const page = await openPage(t, { hash: "#test?interval=false&draws=300" });
  const row = (unit) =>
    unit % 7
      ? [unit % 2, 30 * (unit % 2) + (unit % 11), "", "FM"[+(unit % 4 < 2)]]
      : [unit % 2, "", "stroke", "FM"[+(unit % 4 < 2)]];
  await openFile(page, csv("treat,outcome,why,sex", 60, row));
  await page.getByLabel("Dropping out means dying").check();
  await unfold(page, "Labels and scale", "Missing values", "Dropout both ways");
  await field(page, "Label of outcome").pressSequentially("Grip strength");
  await field(page, "Decimals").selectOption("4");
  await field(page, "Lowest and highest possible outcome").fill("0,100");
  await field(page, "Reason for dropping out").selectOption("why");
  await field(page, "Share of defiers to allow for").fill("3%");
  assert.match(await runTest(page), /raised “Grip strength”[^]*survived/);
  assert.match(await page.getByRole("figure", LEAD_FIGURE).textContent(), /died/);
  assert.match(await page.getByRole("figure", { name: "Flow diagram" }).innerText(), /stroke/);
  assert.match((await tableRows(page, /^Effects/))[0][1], /\.\d{4}$/);
  const saved = await savedResult(page);
  assert.deepEqual([saved.settings.defiers, saved.sensitivity.extremes.range], [0.03, [0, 100]]);

  await field(page, "Share of defiers to allow for").fill("");
  await field(page, "Trim within groups of").selectOption("sex");
  await runTest(page);
  assert.equal((await savedResult(page)).design.within.length, 2);
  await assertAccessible(page);
});

test("each time and each subgroup make their own comparisons", async (t) => {
  const page = await openPage(t, { hash: "#test?interval=false&draws=200" });
  const row = (at) => {
    const [unit, wave] = [at % 40, Math.floor(at / 40)];
    return [
      `k${unit}`,
      wave,
      unit % 2,
      "FM"[+(unit % 4 < 2)],
      wave && unit % 9 === 0 ? "" : (at * 7) % 31,
    ];
  };
  await openFile(page, csv("kid,wave,treat,sex,outcome", 120, row));
  await button(page, "Yes, read it as long data").click();
  await field(page, "Time of the baseline").selectOption("0");
  await field(page, "Time of the outcome").selectOption({ label: "Each time after the baseline" });
  await unfold(page, "Subgroups");
  await field(page, "Repeat for each value of").selectOption("sex");
  await runTest(page);
  const made = (await savedResult(page)).outcomes.map(
    ({ time, subgroup }) => `${time}${subgroup.at(-1)}`,
  );
  assert.deepEqual(made.sort(), ["1F", "1M", "2F", "2M"]);
});
