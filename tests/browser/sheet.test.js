// Dropping a workbook, and answering what it leaves open.

import assert from "node:assert/strict";
import {
  assertSameAsIn,
  cell,
  command,
  download,
  drop,
  fixture,
  goTo,
  input,
  onPage,
  press,
  result,
  settled,
  verdict,
  written,
} from "./harness.js";
import { large, xlsx } from "./workbooks.js";

/** Two of its labels mean nothing to the reader, and it has no kv. */
const FOREIGN = {
  name: "Bob's wall #2",
  merges: ["A1:C2"],
  rows: [
    ["Quay wall, north return"],
    [],
    ["Unit weight of soil", 18, "kN/m3"],
    ["Angle of internal friction", 36, "deg"],
    ["Backfill slope", 10, "deg"],
    ["Height of wall", 4, "m"],
    ["Horizontal seismic coefficient", 0.2],
    ["Grip", 22, "deg"],
    ["Rake", 9, "deg"],
  ],
};
const TYPED = ["units=si", "gamma=18", "phi=36", "slope=10", "height=4", "kh=0.2", "delta=22", "batter=9"];

/** @param {string[]} words */
function resultsOf(...words) {
  const run = command("calc", "--json", ...words);
  assert.equal(run.status, 0, run.stderr);
  return JSON.parse(run.stdout).cases[0].results;
}

onPage("the Geo-Struct sheet gives the same bytes as report", async (page) => {
  await drop(page, fixture("geostruct.xlsx"));
  assert.equal(await result(page, "Kae"), 0.919);
  await goTo(page, "package");
  assert.equal(command("report", fixture("geostruct.xlsx"), "-o", "geostruct").status, 0);
  const pdf = await download(page, "Download the PDF");
  assert.equal(pdf.name, "geostruct-calc.pdf");
  assertSameAsIn("geostruct", pdf);
  assertSameAsIn("geostruct", await download(page, "Download the workbook"));
  const shown = await page.locator("iframe").evaluate((frame) => /** @type {HTMLIFrameElement} */ (frame).src);
  assert.ok(pdf.bytes.equals(await (await page.request.get(shown)).body()), "another PDF is shown");

  await drop(page, pdf);
  await goTo(page, "wall");
  assert.equal(await result(page, "Kae"), 0.919);
});

onPage("a foreign sheet is answered by clicking, and its map gives the same on the command line", async (page) => {
  const file = written("foreign.xlsx", xlsx(FOREIGN));
  assert.equal(command("calc", file).status, 2);
  await drop(page, file);
  const question = page.locator(".card.asked h3");
  assert.equal(await question.innerText(), "Which cell is the back face from vertical?");
  assert.match((await cell(page, "B9").getAttribute("class")) ?? "", /likely/);
  assert.match((await cell(page, "B4").getAttribute("title")) ?? "", /^Soil friction angle/);
  await cell(page, "B9").click();
  await settled(page);
  assert.equal(await question.innerText(), "Which cell is the wall friction angle?");
  await cell(page, "B8").click();
  await settled(page);
  assert.equal(await page.locator(".card").count(), 0);

  const map = await download(page, "Save the answers");
  const expected = resultsOf(...TYPED);
  assert.deepEqual(resultsOf(file, "--map", written(map.name, map.bytes)), expected);
  await press(page, "See the results");
  assert.equal((await result(page, "Pae")).toFixed(1), expected.Pae.value.toFixed(1));

  // The next sheet of that layout needs no clicks.
  await drop(page, map, { name: "next.xlsx", bytes: xlsx(FOREIGN) });
  assert.equal(await page.locator("header .name").innerText(), "next.xlsx");
  await goTo(page, "wall");
  assert.equal(await input(page, "batter").inputValue(), "9");
});

onPage("questions are answered by keyboard, or with none, and a wrong cell asks again", async (page) => {
  await drop(page, { name: "foreign.xlsx", bytes: xlsx(FOREIGN) });
  await cell(page, "A9").click();
  await settled(page);
  assert.match(await page.locator(".card.asked[data-key=batter]").innerText(), /Rake/);
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await settled(page);
  for (const key of ["delta", "kv"]) {
    assert.equal(await page.locator(".card.asked").getAttribute("data-key"), key);
    await press(page, "There is none");
  }
  await goTo(page, "wall");
  assert.equal(
    (await result(page, "Kae")).toFixed(3),
    resultsOf(...TYPED.filter((pair) => pair !== "delta=22")).Kae.value.toFixed(3),
  );
});

onPage("a sheet with no known label is read by pointing", async (page) => {
  await drop(page, written("blank.csv", "Erster,34\nZweiter,0.15\n"));
  for (const [key, address] of Object.entries({ phi: "B1", kh: "B2" })) {
    if ((await page.locator(".card.asked").getAttribute("data-key")) !== key) {
      await page.locator(`.card[data-key=${key}] button`).click();
    }
    await cell(page, address).click();
    await settled(page);
  }
  assert.equal(await verdict(page), "COMPUTED");
});

onPage("a merged cell covers its area", async (page) => {
  await drop(page, { name: "foreign.xlsx", bytes: xlsx(FOREIGN) });
  const [title, unit] = [await cell(page, "A1").boundingBox(), await cell(page, "C3").boundingBox()];
  assert.ok(title && unit && title.x + title.width > unit.x && title.y + title.height === unit.y);
});

onPage("of 50,000 cells only those in view are drawn, wherever that is", async (page) => {
  await drop(page, { name: "large.xlsx", bytes: large() });
  await goTo(page, "sheet");
  await press(page, "Survey");
  await page.locator(".grid:visible").evaluate((grid) => grid.scrollTo(1300, 1980 * 22));
  assert.equal(await cell(page, "Y2000").innerText(), "200024");
  assert.ok((await page.locator(".cell").count()) < 1500);
});
