// Files that are dropped or chosen, and the map that is saved.

import { catalogue } from "./catalogue.js";
import { h } from "./dom.js";
import { ask, askAllAgain, inputsOf } from "./feeds.js";
import { upload } from "./server.js";
import { changeJob, changePairs, go, newJob, notify, passing, state, takeUp } from "./state.js";

/** @import { Job } from "./state.js" */
/** @import { Outcome } from "./server.js" */
/** @import { Answers, Message, Recording, Review, Upload, Wall, Workbook } from "./types.js" */
/** @typedef {"" | "review" | "comparison" | "records"} Errand What a file was chosen for, if the user said. */

/** Each lot of files waits for the one before, so that a slow file cannot displace a later one. */
let queue = Promise.resolve();

/** @param {string} text @param {string} hint @returns {Message} */
function remark(text, hint) {
  return { level: "warning", code: "not-taken", text, hint };
}

/** A file past the limit is never read. @param {File} file @param {Errand} errand @returns {Promise<Outcome<Upload>>} */
async function sent(file, errand) {
  if (file.size > catalogue.mostBytes) return { answer: null, faults: [{ ...catalogue.tooLarge, place: file.name }] };
  passing.reading = file.name;
  notify([]);
  return upload(file, errand === "records");
}

/** To the questions if there are any, and else to any result that the sheet has wrong. @param {Job} job */
async function firstScreen(job) {
  /** @type {Outcome<Wall>} */
  const { answer: wall } = await ask("wall", { job: inputsOf(job) });
  if (!job.file) return "wall";
  if (!wall?.shown || wall.questions > 0) return "sheet";
  /** @type {Outcome<Review>} */
  const { answer: review } = await ask("review", { job: inputsOf(job) });
  return review && (!review.passes || review.formulas.length > 0) ? "review" : "wall";
}

/** @param {Job} job @param {Errand} errand */
export async function begin(job, errand = "") {
  const screen = errand ? "review" : await firstScreen(job);
  takeUp({ ...job, comparing: errand === "comparison" });
  go(screen);
}

/** @param {Workbook[]} workbooks One, or an old and a new. @param {Errand} errand */
async function open(workbooks, errand) {
  const [file, older] = workbooks.toReversed();
  const isReviewing = location.hash === "#review";
  if (older) return begin(newJob({ title: file.name, file, other: older }), "comparison");
  if (isReviewing && state.job?.comparing) return changeJob({ other: file });
  const job = state.job?.file?.id === file.id ? state.job : newJob({ title: file.name, file });
  return begin(job, isReviewing ? "review" : errand);
}

/** With no job in hand, a map is a wall of its own. @param {Answers} map */
async function apply({ pairs, stated, recordOptions }) {
  if (!state.job) return begin(newJob({ title: "Typed inputs", pairs, stated, recordOptions }));
  changePairs("pairs", pairs);
  changePairs("stated", stated);
  changePairs("recordOptions", recordOptions);
}

/** They are kept by name, as a folder gives them, and each once. @param {Recording[]} added */
function addRecords(added) {
  if (added.length === 0) return [];
  if (!state.job)
    return [remark("Those are earthquake records, and there is no wall yet.", "Start one, then drop them.")];
  const all = new Map([...state.job.records, ...added].map((record) => [record.id, record]));
  changeJob({ records: [...all.values()].sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name)) });
  if (location.hash !== "#package") go("wall");
  return [];
}

/** @param {File[]} files @param {Errand} errand */
async function takeNow(files, errand) {
  /** @type {Upload[]} */
  const taken = [];
  /** @type {Message[]} */
  const said = [];
  for (const file of files.toSorted((a, b) => a.lastModified - b.lastModified)) {
    const { answer, faults } = await sent(file, errand);
    if (answer) taken.push(answer);
    said.push(...(faults ?? []));
  }
  askAllAgain();
  const workbooks = taken.filter((one) => one.role === "workbook");
  if (workbooks.length > 2) said.push(remark("That is more than two workbooks.", "Drop one, or two to compare."));
  else if (workbooks.length > 0) await open(workbooks, errand);
  for (const map of taken.filter((one) => one.role === "map")) await apply(map);
  said.push(...addRecords(taken.filter((one) => one.role === "record")));
  passing.reading = "";
  notify(said);
}

/** @param {File[]} files @param {Errand} errand */
function take(files, errand = "") {
  const next = () => takeNow(files, errand);
  if (files.length > 0) queue = queue.then(next, next);
}

/** @param {Errand} [errand] */
export function chooseFiles(errand) {
  const chooser = h("input", { type: "file", multiple: true });
  chooser.addEventListener("change", () => take([...(chooser.files ?? [])], errand));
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
