// Puts the screens together, and shows the one that the address names.

import { catalogue } from "./catalogue.js";
import { button, h, region } from "./dom.js";
import { askAllAgain, isWaiting } from "./feeds.js";
import { acceptDrops, begin } from "./files.js";
import { header } from "./parts/header.js";
import { messages } from "./parts/messages.js";
import { packageScreen } from "./screens/package.js";
import { reviewScreen } from "./screens/review.js";
import { sheetScreen } from "./screens/sheet.js";
import { startScreen } from "./screens/start.js";
import { wallScreen } from "./screens/wall.js";
import { GONE, stayPresent } from "./server.js";
import { change, drawWith, newJob, notify, passing, state } from "./state.js";

/** @import { Job } from "./state.js" */
/** @typedef {{element: HTMLElement, show: (job: Job) => void}} Screen */

/** An answer that takes longer is shown to be on its way. */
const SLOW_MS = 250;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let slow;

const start = startScreen();
/** @type {Map<string, Screen>} */
const screens = new Map(
  Object.entries({ wall: wallScreen(), sheet: sheetScreen(), review: reviewScreen(), package: packageScreen() }),
);
const top = header(["start", ...screens.keys()], canShow);
const notices = region(h("div", { class: "notices", role: "alert" }));
const main = h("main", {}, start.element, ...[...screens.values()].map((screen) => screen.element));

/** @param {string} name */
function canShow(name) {
  return name === "start" || (screens.has(name) && Boolean(name === "sheet" ? state.job?.file : state.job));
}

function draw() {
  const wanted = location.hash.slice(1);
  const name = canShow(wanted) ? wanted : "start";
  start.element.hidden = name !== "start";
  screens.forEach((screen, key) => (screen.element.hidden = key !== name));
  if (name === "start") start.show();
  else if (state.job) screens.get(name)?.show(state.job);
  top.show(name);
  notices.show([passing.notices], () => {
    return passing.notices.length > 0 && [messages(passing.notices), button("Dismiss", () => notify([]))];
  });
  const isBusy = isWaiting() || Boolean(passing.reading);
  main.ariaBusy = String(isBusy);
  clearTimeout(slow);
  if (isBusy) slow = setTimeout(() => top.element.classList.add("waiting"), SLOW_MS);
  else top.element.classList.remove("waiting");
}

/** @param {boolean} isRunning */
function noteProgram(isRunning) {
  if (isRunning === !passing.notices.includes(GONE)) return;
  if (isRunning) askAllAgain();
  notify(isRunning ? [] : [GONE]);
}

document.body.replaceChildren(top.element, notices.element, main);
drawWith(draw);
addEventListener("hashchange", draw);
acceptDrops();
void stayPresent(noteProgram);
if (catalogue.opened && !state.hasOpened) {
  await begin(newJob({ title: catalogue.opened.name, file: catalogue.opened }));
  change({ hasOpened: true });
}
draw();
