// The choices of the Package screen.

import assert from "node:assert/strict";
import { assertSameAsIn, command, download, drop, goTo, onPage, settled, written } from "./harness.js";

onPage("a full and a brief package are those of report", async (page) => {
  const walls = written("walls.csv", "case,units,phi,kh\nNorth,si,34,0.1\nSouth,si,30,0.1\n");
  await drop(page, walls);
  await goTo(page, "package");
  assert.match(await page.locator(".package .cases").innerText(), /South.*GOVERNS/s);
  for (const extent of ["full", "brief"]) {
    await page.getByLabel("How much working").selectOption(extent);
    await settled(page);
    assert.equal(command("report", walls, `--${extent}`, "-o", extent).status, 0);
    assertSameAsIn(extent, await download(page, "Download the PDF"));
  }
});

onPage("a download that is pressed straight from the title block comes, with what was typed", async (page) => {
  const wall = written("typed.csv", "units,si\nphi,34\nkh,0.1\n");
  await drop(page, wall);
  await goTo(page, "package");
  await page.locator(".title-block [name=project]").pressSequentially("Mill Lane");
  const pdf = await download(page, "Download the PDF");
  assert.equal(command("report", wall, "project=Mill Lane", "-o", "typed").status, 0);
  assertSameAsIn("typed", pdf);
});
