// Starts the program and a browser, and gives each test a fresh tab that is watched for faults.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

/** @import { Page } from "playwright-core" */

const ROOT = path.resolve(import.meta.dirname, "../..");
const PROGRAM = process.env.SEISWALL ?? path.join(process.env.CARGO_TARGET_DIR ?? `${ROOT}/target`, "debug/seiswall");
const ENVIRONMENT = { ...process.env, SOURCE_DATE_EPOCH: "1767600000" };
/** A debug build on a busy machine is slow to typeset. */
const PATIENCE_MS = 120_000;

/** The folder in which the program runs. */
export const desk = fs.mkdtempSync(path.join(os.tmpdir(), "seiswall-page-"));

/** @param {string} name */
export function fixture(name) {
  return path.join(ROOT, "fixtures", name);
}

/** @param {string} name @param {string | Uint8Array} contents */
export function written(name, contents) {
  fs.writeFileSync(path.join(desk, name), contents);
  return path.join(desk, name);
}

/** @param {string[]} words */
export function command(...words) {
  return spawnSync(PROGRAM, words, { cwd: desk, env: ENVIRONMENT, encoding: "utf8" });
}

/** @param {string[]} words */
export async function serve(...words) {
  const options = { cwd: desk, env: ENVIRONMENT };
  const program = spawn(PROGRAM, ["app", "--no-open", ...words], { ...options, stdio: ["ignore", "pipe", "inherit"] });
  after(() => program.kill());
  const ended = once(program, "exit").then(() => ["The program ended without giving its address."]);
  const [address] = await Promise.race([once(readline.createInterface(program.stdout), "line"), ended]);
  assert.match(address, /^http:/);
  return { program, address: /** @type {string} */ (address) };
}

function findBrowser() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found = process.env.CHROMIUM ?? folders.map((folder) => path.join(folder, "chromium")).find(fs.existsSync);
  assert.ok(found, "Install chromium, or name it in CHROMIUM.");
  return found;
}

const browser = await chromium.launch({ executablePath: findBrowser(), args: ["--disable-gpu", "--disable-quic"] });
const shared = await serve();
after(async () => {
  await browser.close();
  fs.rmSync(desk, { recursive: true });
});

/**
 * Runs something in a new tab. It fails if the page throws, breaks its policy, or asks anything of another address.
 * @param {string} address
 * @param {(page: Page) => Promise<void>} use
 */
export async function inTab(address, use) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, locale: "en-GB" });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(String(error.stack)));
  page.on("console", (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
  // The browser's PDF viewer has addresses of its own, which are on no network.
  const isOwn = (/** @type {string} */ url) => url.startsWith(address) || /^(blob|chrome|chrome-extension):/.test(url);
  context.on("request", (request) => isOwn(request.url()) || faults.push(`It asked for ${request.url()}`));
  try {
    await page.goto(address);
    await settled(page);
    await use(page);
  } finally {
    await context.close();
    assert.deepEqual(faults, []);
  }
}

/** @param {string} name @param {(page: Page) => Promise<void>} use */
export function onPage(name, use) {
  void test(name, () => inTab(shared.address, use));
}

/** Until every answer has come. @param {Page} page */
export async function settled(page) {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await page.locator("main[aria-busy=false]").waitFor();
}

/**
 * As from a file manager: each is a path, or a name with its bytes or their number.
 * @param {Page} page
 * @param {(string | {name: string, bytes: Uint8Array | number})[]} files The oldest first.
 */
export async function drop(page, ...files) {
  const sent = files.map((file) => {
    const { name, bytes } =
      typeof file === "string" ? { name: path.basename(file), bytes: fs.readFileSync(file) } : file;
    return { name, contents: typeof bytes === "number" ? bytes : Buffer.from(bytes).toString("base64") };
  });
  await page.evaluate((dropped) => {
    const dataTransfer = new DataTransfer();
    dropped.forEach(({ name, contents }, lastModified) => {
      const bytes =
        typeof contents === "number"
          ? new Uint8Array(contents)
          : Uint8Array.from(atob(contents), (c) => c.charCodeAt(0));
      dataTransfer.items.add(new File([bytes], name, { lastModified }));
    });
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, sent);
  await settled(page);
}

/** @param {Page} page @param {string | RegExp} name Of a button or a link that is in view. */
export async function press(page, name) {
  await page.getByRole("button", { name }).or(page.getByRole("link", { name })).first().click();
  await settled(page);
}

/** @param {Page} page @param {string} screen */
export async function goTo(page, screen) {
  await page.locator(`nav a[href="#${screen}"]`).click();
  await settled(page);
}

/** @param {Page} page @param {string} key */
export function input(page, key) {
  return page.locator(`.form:visible [name=${key}]`);
}

/** @param {Page} page @param {string} key @param {string} text */
export async function enter(page, key, text) {
  await input(page, key).fill(text);
  await settled(page);
}

/** @param {Page} page @param {string} address */
export function cell(page, address) {
  return page.locator(`.workbook:visible [data-cell=${address}]`);
}

/** The word in the bar at the top. @param {Page} page */
export async function verdict(page) {
  return (await page.locator("header .badge").innerText()).slice(1).trim();
}

/** What the page shows for a result. @param {Page} page @param {string} key */
export async function result(page, key) {
  return Number((await page.locator(`.numbers [data-focus=${key}]`).first().innerText()).replaceAll(",", ""));
}

/** @param {Page} page @param {string} name */
export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return { name: file.suggestedFilename(), bytes: fs.readFileSync(await file.path()) };
}

/** Fails unless a download is, byte for byte, the file of its name. @param {string} folder @param {{name: string, bytes: Buffer}} file */
export function assertSameAsIn(folder, { name, bytes }) {
  assert.ok(bytes.equals(fs.readFileSync(path.join(desk, folder, name))), `${name} differs from the command's`);
}
