// Earthquake records, dropped on a wall.

import assert from "node:assert/strict";
import {
  assertSameAsIn,
  command,
  download,
  drop,
  enter,
  goTo,
  input,
  onPage,
  press,
  result,
  settled,
  verdict,
  written,
} from "./harness.js";

/** 0.5 g for half a second, then stillness. Its edge is one step long. */
const PULSE = Array.from({ length: 3000 }, (_, sample) => (sample <= 500 ? 0.5 : 0));
const STEP = 0.001;

/** Newmark's closed form for that pulse, in millimetres. @param {number} ky */
function slide(ky) {
  const seconds = 0.5 + STEP / 2;
  return (9806.65 * 0.5 * (0.5 - ky) * seconds ** 2) / (2 * ky);
}

onPage("dropped records slide the wall, and reach the package", async (page) => {
  const record = written("pulse.csv", PULSE.map((g, sample) => `${(sample * STEP).toFixed(3)},${g}\n`).join(""));
  await drop(page, record);
  assert.match(await page.getByRole("alert").innerText(), /no wall yet/);
  const wall = written("quay.csv", "units,si\nphi,34\nkh,0.2\ngamma,18\nheight,4\n");
  await drop(page, wall);
  await drop(page, record);
  assert.ok(Math.abs((await result(page, "d_newmark_max")) - slide(0.2)) < 0.5);
  await enter(page, "kh", "0.3");
  await page.reload();
  await settled(page);
  assert.ok(Math.abs((await result(page, "d_newmark_max")) - slide(0.3)) < 0.5);

  await goTo(page, "package");
  assert.equal(command("report", wall, "kh=0.3", "-o", "slid", "--record", record).status, 0);
  assertSameAsIn("slid", await download(page, "Download the PDF"));
});

onPage("a record that lacks its time step stops the wall until that is given", async (page) => {
  await press(page, "Earth pressures");
  await enter(page, "kh", "0.2");
  await drop(page, written("column.txt", PULSE.join("\n")));
  assert.equal(await verdict(page), "NO RESULT");
  assert.match(await page.locator(".said").innerText(), /column\.txt: The record has one column/);
  await input(page, "dt").fill(String(STEP));
  await page.keyboard.press("Enter");
  await settled(page);
  assert.ok(Math.abs((await result(page, "d_newmark_max")) - slide(0.2)) < 0.5);
  await press(page, "Remove column.txt");
  assert.equal(await page.locator("[data-focus=d_newmark_max]").count(), 0);
});
