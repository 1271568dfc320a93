// Files that are dropped or chosen, and the map that is saved.

import { catalogue } from "./catalogue.js";
import { h } from "./dom.js";
import { askAllAgain, inputsOf } from "./feeds.js";
import { ask, upload } from "./server.js";
import { changeJob, go, newJob, notify, passing, state, takeUp } from "./state.js";

/** @import { Job } from "./state.js" */
/** @import { Outcome } from "./server.js" */
/** @import { Message, Upload, Wall, Workbook } from "./types.js" */

/** Each lot of files waits for the one before, so that a slow file cannot displace a later one. */
let queue = Promise.resolve();

/** @param {string} text @param {string} hint @returns {Message} */
function remark(text, hint) {
  return { level: "warning", code: "not-taken", text, hint };
}

/** A file past the limit is never read. @param {File} file @returns {Promise<Outcome<Upload>>} */
async function sent(file) {
  if (file.size > catalogue.mostBytes) return { answer: null, faults: [{ ...catalogue.tooLarge, place: file.name }] };
  passing.reading = file.name;
  notify([]);
  return upload(file);
}

/** Goes to the questions if there are any. @param {Job} job @param {string} screen */
async function begin(job, screen) {
  /** @type {Outcome<Wall>} */
  const { answer } = await ask("wall", { job: inputsOf(job) });
  takeUp(job);
  go(screen || (answer?.shown && !answer.questions ? "wall" : "sheet"));
}

/** @param {Workbook[]} workbooks The oldest first. @param {string} screen */
async function open(workbooks, screen) {
  const file = workbooks[workbooks.length - 1];
  if (workbooks.length === 2) {
    await begin(newJob({ title: file.name, file, other: workbooks[0], comparing: true }), "review");
  } else if (state.job?.comparing && location.hash === "#review") {
    changeJob({ other: file });
  } else {
    const stays = location.hash === "#review" ? "review" : "";
    await begin(state.job?.file?.id === file.id ? state.job : newJob({ title: file.name, file }), screen || stays);
  }
}

/** @param {File[]} files @param {string} screen */
async function takeNow(files, screen) {
  /** @type {Upload[]} */
  const taken = [];
  /** @type {Message[]} */
  const said = [];
  for (const file of files.toSorted((a, b) => a.lastModified - b.lastModified)) {
    const { answer, faults } = await sent(file);
    if (answer) taken.push(answer);
    said.push(...(faults ?? []));
  }
  askAllAgain();
  const workbooks = taken.filter((one) => one.role === "workbook");
  if (workbooks.length > 2) said.push(remark("That is more than two workbooks.", "Drop one, or two to compare."));
  else if (workbooks.length > 0) await open(workbooks, screen);
  for (const { pairs, stated } of taken.filter((one) => one.role === "map")) {
    const job = state.job;
    if (job) changeJob({ pairs: { ...job.pairs, ...pairs }, stated: { ...job.stated, ...stated } });
    else await begin(newJob({ title: "Typed inputs", pairs, stated }), "wall");
  }
  passing.reading = "";
  notify(said);
}

/** @param {File[]} files @param {string} screen Where to go; by default, wherever there is most to do. */
function take(files, screen = "") {
  const next = () => takeNow(files, screen);
  if (files.length > 0) queue = queue.then(next, next);
}

/** @param {string} [screen] */
export function chooseFiles(screen) {
  const chooser = h("input", { type: "file", multiple: true });
  chooser.addEventListener("change", () => take([...(chooser.files ?? [])], screen));
  chooser.click();
}

/** Anywhere on the page. */
export function acceptDrops() {
  const marks = document.body.classList;
  /** @param {DragEvent} event */
  const hasFiles = (event) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    marks.add("dropping");
  });
  addEventListener("dragleave", (event) => event.relatedTarget || marks.remove("dropping"));
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    marks.remove("dropping");
    take([...(event.dataTransfer?.files ?? [])]);
  });
}

/** The pairs as a file for `--map`. @param {Job} job */
export function saveMap(job) {
  const lines = Object.entries(job.pairs).map(([key, value]) => `${key}=${value}`);
  const text = ["# Answers for seiswall. Drop this file on its page, or name it with --map.", ...lines, ""].join(
    "\r\n",
  );
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  h("a", { href, download: `${job.title.replace(/\.[^.]*$/, "")}.map` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
