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
