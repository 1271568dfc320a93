// Designing a wall from its example.

import assert from "node:assert/strict";
import {
  command,
  download,
  drop,
  enter,
  fixture,
  goTo,
  input,
  onPage,
  press,
  result,
  settled,
  verdict,
  assertSameAsIn,
} from "./harness.js";

/** @import { Page } from "playwright-core" */

/** Mononobe–Okabe for a vertical wall under level fill. @param {number} phi @param {number} delta @param {number} kh */
function kae(phi, delta, kh) {
  const [p, d, psi] = [(phi * Math.PI) / 180, (delta * Math.PI) / 180, Math.atan(kh)];
  const root = Math.sqrt((Math.sin(p + d) * Math.sin(p - psi)) / Math.cos(d + psi));
  return Math.cos(p - psi) ** 2 / (Math.cos(psi) * Math.cos(d + psi) * (1 + root) ** 2);
}

/** @param {Page} page @param {number} phi @param {number} kh */
async function assertKae(page, phi, kh) {
  const delta = Number(await input(page, "delta").inputValue());
  assert.equal((await result(page, "Kae")).toFixed(3), kae(phi, delta, kh).toFixed(3));
}

onPage("a cantilever is designed from its example until a FAIL turns to PASS", async (page) => {
  await press(page, "Cantilever wall");
  assert.equal(await verdict(page), "PASS");
  await enter(page, "height", "6.5");
  assert.equal(await verdict(page), "FAIL");
  assert.match(await page.locator(".checks tr.error").first().innerText(), /FAIL/);
  assert.match((await page.locator(".picture svg").textContent()) ?? "", /6\.5 m/);

  await press(page, "Try the least base width");
  assert.equal(await verdict(page), "PASS");
  assert.equal(await page.locator(".checks tr.error").count(), 0);
  const least = Number(await input(page, "base_width").inputValue());
  await enter(page, "base_width", (least - 0.01).toFixed(2));
  assert.equal(await verdict(page), "FAIL");
});

onPage("under a design code the checks are a table of combinations, with that code's defaults", async (page) => {
  await press(page, "Cantilever wall");
  await page.getByRole("searchbox").fill("design");
  await input(page, "design").selectOption("aashto");
  await page.getByRole("searchbox").fill("live");
  await settled(page);
  assert.match(await page.locator(".combinations").innerText(), /Strength I/);
  assert.equal(await input(page, "live_seismic").getAttribute("placeholder"), "0.5");
});

onPage("results follow the keyboard, and open their steps", async (page) => {
  await page.getByRole("button", { name: "Earth pressures" }).press("Enter");
  await input(page, "phi").focus();
  await page.keyboard.press("Control+A");
  await page.keyboard.type("31.5");
  await enter(page, "kh", "0.2");
  await assertKae(page, 31.5, 0.2);

  await page.locator("[data-focus=Kae]").press("Enter");
  assert.match(await page.locator("dialog .result").innerText(), /Seismic active coefficient/);
  assert.match((await page.locator("dialog").textContent()) ?? "", /31\.5°/);
  await page.keyboard.press("Escape");
  assert.equal(await page.evaluate(() => document.activeElement?.getAttribute("data-focus")), "Kae");
});

onPage("a fault stands by its input, and no number is left in view", async (page) => {
  await press(page, "Earth pressures");
  await enter(page, "phi", "3");
  assert.equal(await input(page, "phi").getAttribute("aria-invalid"), "true");
  assert.match(await page.locator("#wall-phi-fault").innerText(), /5 to 60/);
  assert.equal(await verdict(page), "NO RESULT");
  assert.equal(await page.locator("[data-focus=Kae]").isVisible(), false);
  await goTo(page, "package");
  assert.equal(await page.locator("a[download]").count(), 0);
});

onPage("a late answer never overwrites a newer one", async (page) => {
  await press(page, "Earth pressures");
  await enter(page, "kh", "0.1");
  let release = () => {};
  const released = new Promise((resolve) => (release = () => resolve(null)));
  await page.route("**/api/wall", async (route) => {
    if (route.request().postData()?.includes('["phi","25"]')) await released;
    await route.continue();
  });
  const seen = await page.evaluateHandle(() => {
    const texts = /** @type {Set<string | undefined>} */ (new Set());
    const note = () => texts.add(document.querySelector("[data-focus=Kae]")?.textContent);
    new MutationObserver(note).observe(document.body, { childList: true, subtree: true });
    return texts;
  });
  const slow = page.waitForRequest("**/api/wall");
  await input(page, "phi").fill("25");
  await slow;
  await input(page, "phi").fill("40");
  release();
  await settled(page);
  await assertKae(page, 40, 0.1);
  const late = kae(25, Number(await input(page, "delta").inputValue()), 0.1).toFixed(3);
  assert.ok(!(await seen.evaluate((texts) => [...texts])).includes(late));
});

onPage("changing the units keeps the wall", async (page) => {
  await press(page, "Earth pressures");
  await enter(page, "height", "3.048");
  const thrust = await result(page, "Pae");
  await input(page, "units").selectOption("us");
  await page.locator(".headlines").getByText("lb/ft").first().waitFor();
  assert.equal(await input(page, "height").inputValue(), "10");
  assert.ok(Math.abs((await result(page, "Pae")) / 68.5218 - thrust) < 0.06);
});

onPage("a change to a workbook's input and title reaches the package, and can be undone", async (page) => {
  await drop(page, fixture("gravity.csv"));
  const read = await input(page, "kh").inputValue();
  await enter(page, "kh", "0");
  await goTo(page, "package");
  await page.locator(".title-block [name=calc_by]").fill("AB");
  await page.keyboard.press("Enter");
  await settled(page);
  command("report", fixture("gravity.csv"), "kh=0", "calc_by=AB", "-o", "changed");
  assertSameAsIn("changed", await download(page, "Download the PDF"));

  await goTo(page, "wall");
  await press(page, "Undo the change to Horizontal seismic coefficient");
  assert.equal(await input(page, "kh").inputValue(), read);
});

onPage("a table's cases are listed, and one can be looked at", async (page) => {
  const { cases } = JSON.parse(command("calc", fixture("stations.csv"), "--json").stdout);
  await drop(page, fixture("stations.csv"));
  assert.equal(await page.locator(".wall .cases tbody tr").count(), cases.length);
  for (const { name, results } of cases.slice(0, 2)) {
    await press(page, name);
    assert.equal((await result(page, "Ka")).toFixed(3), results.Ka.value.toFixed(3));
  }
});

onPage("an input is found by its words in any order, and the search ends with its job", async (page) => {
  await press(page, "Basement wall");
  await page.getByRole("searchbox").fill("rest at report");
  await settled(page);
  assert.deepEqual(
    [await input(page, "efp_static").isVisible(), await input(page, "height").isVisible()],
    [true, false],
  );
  await goTo(page, "start");
  await press(page, "Gravity wall");
  assert.ok(await input(page, "height").isVisible());
});
