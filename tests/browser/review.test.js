// Checking someone else's numbers.

import assert from "node:assert/strict";
import fs from "node:fs";
import {
  assertSameAsIn,
  cell,
  command,
  download,
  drop,
  enter,
  fixture,
  goTo,
  onPage,
  press,
  settled,
} from "./harness.js";

/** @import { Page } from "playwright-core" */

/** @param {Page} page @param {string} key */
async function check(page, key) {
  await page.getByLabel("The result that is stated").selectOption(key);
  await page.getByLabel("Its stated value").press("Enter");
  await settled(page);
}

/** @param {Page} page */
function outcome(page) {
  return page.locator(".review .banner:visible").innerText();
}

onPage("the submittal is reviewed, and its memo is that of check", async (page) => {
  await drop(page, fixture("submittal.xlsx"));
  assert.match(await outcome(page), /DIFFERS\s+Of 36 stated values, 28 differ/);
  assert.match(await page.locator(".message.cause").innerText(), /batter θ is taken with the wrong sign/);
  assert.equal(await page.locator(".findings tr.differs").count(), 28);
  await press(page, "B40");
  assert.equal(await cell(page, "B40").getAttribute("data-sign"), "✕");
  assert.match(
    await page.locator(".review .readout").innerText(),
    /B40\s+0\.39.*differs, UNSAFE side\. Computed: 0\.5624/s,
  );

  await press(page, "Get the memo");
  assert.equal(command("check", fixture("submittal.xlsx"), "-o", "review").status, 1);
  assert.equal(await page.locator("iframe").getAttribute("title"), "submittal-review.pdf");
  assertSameAsIn("review", await download(page, "Download the memo"));
  assertSameAsIn("review", await download(page, "Download the comment log"));
});

onPage("values from a print agree, come close or differ", async (page) => {
  await press(page, "Check numbers from a print");
  await enter(page, "phi", "30");
  // With no wall friction, Ka is tan²(45° − 15°) = 1/3.
  for (const [printed, word] of Object.entries({ 0.333: /AGREES/, 0.336: /CLOSE/, 0.297: /DIFFERS/ })) {
    await page.getByLabel("Its stated value").fill(printed);
    await check(page, "Ka");
    assert.match(await outcome(page), word);
  }
});

onPage("a result is pointed at by a click", async (page) => {
  await drop(page, {
    name: "theirs.csv",
    bytes: Buffer.from("Soil friction angle,30,deg\nkh,0\ndelta,0,deg\nslope,0,deg\nbatter,0,deg\nkv,0\nOurs,0.333\n"),
  });
  await goTo(page, "review");
  assert.match(await outcome(page), /NOTHING CHECKED/);
  await cell(page, "B7").click();
  await check(page, "Ka");
  assert.equal(await cell(page, "B7").getAttribute("data-sign"), "✓");
});

onPage("two files give their differences", async (page) => {
  const later = fs.readFileSync(fixture("cantilever.csv"), "utf8").replace("kh,0.15", "kh,0.18");
  await drop(page, fixture("cantilever.csv"), { name: "rev B.csv", bytes: Buffer.from(later) });
  assert.match(await outcome(page), /CHANGED/);
  const inputs = page.locator(".changes tbody").first();
  assert.match(await inputs.innerText(), /^Horizontal seismic coefficient kh\s+0\.15\s+0\.18\s+g\s+\+20\.0 %$/);
  await press(page, "Swap old and new");
  assert.match(await inputs.innerText(), /^Horizontal seismic coefficient kh\s+0\.18\s+0\.15/);
});
