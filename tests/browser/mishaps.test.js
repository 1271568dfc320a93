// Bad files, markup, reloads, and a program that has ended.

import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import { test } from "node:test";
import {
  cell,
  download,
  drop,
  enter,
  fixture,
  goTo,
  inTab,
  input,
  onPage,
  press,
  result,
  serve,
  settled,
} from "./harness.js";
import { xlsx } from "./workbooks.js";

const MARKUP = {
  cell: "<img src=x onerror=alert(1)> & <b id=made>",
  tab: "<i id=made>A&amp;B",
  file: "<u id=made>'%41.xlsx",
};

onPage("markup in a cell, a sheet's name and a file's name stays text", async (page) => {
  const rows = [
    ["Project", MARKUP.cell],
    ["Soil friction angle", 34, "deg"],
    ["kh", 0],
    [MARKUP.cell, 9, "deg"],
  ];
  await drop(page, { name: MARKUP.file, bytes: xlsx({ name: MARKUP.tab, rows }) });
  assert.equal(await page.locator("header .name").textContent(), MARKUP.file);
  assert.equal(await page.locator(".tabs:visible").textContent(), MARKUP.tab);
  assert.equal(await cell(page, "B1").textContent(), MARKUP.cell);
  assert.ok((await page.locator(".card.asked").textContent())?.includes(MARKUP.cell));
  assert.equal(await page.locator("#made, main img").count(), 0);
  await cell(page, "B4").click();
  await settled(page);
  for (const screen of ["start", "wall", "review", "package"]) {
    await goTo(page, screen);
    assert.equal(await page.locator("#made, main img").count(), 0, screen);
  }
  assert.equal(await page.locator(".title-block [name=project]").inputValue(), MARKUP.cell);
  assert.equal(await page.locator(".download small").first().textContent(), "<u id=made>'%41-calc.pdf");
  assert.equal((await download(page, "Download the PDF")).bytes.toString("latin1", 0, 4), "%PDF");
});

onPage("a damaged and an oversized file give their message, and the page goes on", async (page) => {
  await press(page, "Earth pressures");
  await enter(page, "phi", "31");
  const notices = page.getByRole("alert");
  await drop(page, { name: "cut.xlsx", bytes: fs.readFileSync(fixture("geostruct.xlsx")).subarray(0, 2000) });
  assert.match(await notices.innerText(), /cut\.xlsx: The file is damaged.*save it again/);
  await drop(page, { name: "huge.xlsx", bytes: 20 * 2 ** 20 + 1 });
  assert.match(await notices.innerText(), /huge\.xlsx: The file is past the limit of 20 MB/);
  assert.equal(await input(page, "phi").inputValue(), "31");

  await drop(page, fixture("geostruct.xlsx"));
  assert.equal(await notices.count(), 1);
  assert.equal(await notices.textContent(), "");
  assert.equal(await result(page, "Kae"), 0.919);
});

onPage("a reload loses nothing, and nor does another file", async (page) => {
  await press(page, "Gravity wall");
  await enter(page, "height", "3.25");
  await drop(page, fixture("geostruct.xlsx"));
  await enter(page, "kh", "0.05");
  const before = await page.locator(".numbers").innerText();
  await goTo(page, "sheet");

  await page.reload();
  await settled(page);
  assert.equal(await cell(page, "B14").innerText(), "34");
  await goTo(page, "wall");
  assert.equal(await input(page, "kh").inputValue(), "0.05");
  assert.equal(await page.locator(".numbers").innerText(), before);
  await goTo(page, "start");
  await page.locator(".recent").getByText("Gravity wall").click();
  await settled(page);
  assert.equal(await input(page, "height").inputValue(), "3.25");
});

void test("a file named on the command line is opened, and the page says when the program has ended", async () => {
  const { program, address } = await serve(fixture("geostruct.xlsx"));
  await inTab(address, async (page) => {
    assert.equal(await result(page, "Kae"), 0.919);
    program.kill();
    await page.getByText("seiswall is not running").first().waitFor();
  });
});

void test("an open tab keeps the program running, and it ends once that is closed", { timeout: 120_000 }, async () => {
  const { program, address } = await serve("--end-after", "15");
  const ended = once(program, "exit");
  await inTab(address, async (page) => {
    await page.waitForTimeout(16_000);
    assert.equal(program.exitCode, null);
  });
  assert.deepEqual(await ended, [0, null]);
});
