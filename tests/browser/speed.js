// The page's share of the benchmark, for a release build: npm run speed. A missed target fails the run.

import assert from "node:assert/strict";
import { drop, goTo, input, onPage, press } from "./harness.js";
import { large } from "./workbooks.js";

/** @param {string} job @param {number[]} times @param {number} target */
function row(job, times, target) {
  const median = times.toSorted((a, b) => a - b)[Math.floor(times.length / 2)];
  console.log(`| ${job} | ${median.toFixed(0)} ms | | ${target} ms |`);
  assert.ok(median <= target);
}

/** Until the new figure and results are laid out. @param {HTMLInputElement} field */
async function keystrokes(field) {
  const times = [];
  for (let stroke = 1; stroke <= 51; stroke += 1) {
    await new Promise((resume) => setTimeout(resume, 100));
    const drawn = new Promise((done) => {
      new MutationObserver(done).observe(/** @type {Node} */ (document.querySelector(".picture")), { childList: true });
    });
    const start = performance.now();
    field.value = (Number(field.value) - 0.001).toFixed(3);
    field.dispatchEvent(new Event("input"));
    await drawn;
    document.body.getBoundingClientRect();
    times.push(performance.now() - start);
  }
  return times;
}

/** From frame to frame, at three rows each. @param {Element} grid */
async function frames(grid) {
  const times = [];
  for (let frame = 0; frame < 301; frame += 1) {
    const start = performance.now();
    grid.scrollBy(0, 66);
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - start);
  }
  return times;
}

onPage("a keystroke", async (page) => {
  await press(page, "Cantilever wall");
  row("In Chromium, a keystroke: a cantilever", await input(page, "height").evaluate(keystrokes), 50);
  await input(page, "base_width").fill("2.4");
  row("In Chromium, a keystroke: one that fails", await input(page, "height").evaluate(keystrokes), 50);
});

onPage("scrolling", async (page) => {
  await drop(page, { name: "large.xlsx", bytes: large() });
  await goTo(page, "sheet");
  await press(page, "Survey");
  const times = await page.locator(".grid:visible").evaluate(frames);
  const mean = times.reduce((sum, time) => sum + time) / times.length;
  row("In Chromium, a frame of scrolling 50,000 cells", [mean], 25);
});
