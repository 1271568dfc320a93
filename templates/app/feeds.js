// Keeps each screen's answers up with the job. A late answer never takes the place of a newer one.

import { send } from "./server.js";
import { redraw } from "./state.js";

/** @import { Job } from "./state.js" */
/** @import { Outcome } from "./server.js" */
/** @import { Differences, Documents, Reading, Review, Tab, Wall } from "./types.js" */
/**
 * Until `isFresh`, it is the outcome of an earlier question about the same subject.
 * @template T
 * @typedef {Outcome<T> & {isFresh: boolean}} Held
 */

const NOTHING = { answer: null, faults: null, isFresh: false };
let round = 0;
let underWay = 0;

/** For when the same question may now have another answer. */
export function askAllAgain() {
  round += 1;
}

export function isWaiting() {
  return underWay > 0;
}

/**
 * A question that is asked once, as by a button.
 * @template T
 * @param {string} path
 * @param {object} question
 * @returns {Promise<Outcome<T>>}
 */
export async function ask(path, question) {
  underWay += 1;
  redraw();
  const outcome = await send(path, JSON.stringify(question));
  underWay -= 1;
  // After the caller has acted on it.
  setTimeout(redraw);
  return outcome;
}

/**
 * One request at a time, and only for the latest question: those that it has overtaken are never sent.
 * @template T
 * @param {string} path
 * @returns {(subject: string, question: object) => Held<T>}
 */
function feed(path) {
  let wanted = { subject: "", body: "", round };
  let isAsking = false;
  /** @type {Held<T>} */
  let held = NOTHING;

  async function catchUp() {
    isAsking = true;
    underWay += 1;
    while (!held.isFresh) {
      const asked = wanted;
      const outcome = await send(path, asked.body);
      if (asked === wanted) held = { ...outcome, isFresh: true };
    }
    isAsking = false;
    underWay -= 1;
    redraw();
  }

  return (subject, question) => {
    const body = JSON.stringify(question);
    if (subject !== wanted.subject || body !== wanted.body || round !== wanted.round) {
      held = subject === wanted.subject ? { ...held, isFresh: false } : NOTHING;
      wanted = { subject, body, round };
      if (!isAsking) void catchUp();
    }
    return held;
  };
}

/** The job as a command would be given it. @param {Job} job */
export function inputsOf(job) {
  const records = { files: job.records.map(({ id }) => id), options: Object.entries(job.recordOptions) };
  return { file: job.file?.id, pairs: Object.entries(job.pairs), sheet: job.sheet, records };
}

/** @param {Job} job */
function reviewOf(job) {
  return {
    job: { ...inputsOf(job), pairs: Object.entries({ ...job.pairs, ...job.stated }) },
    tolerance: job.tolerance,
  };
}

/** @type {ReturnType<typeof feed<Wall>>} */
const walls = feed("wall");
/** @type {ReturnType<typeof feed<Reading>>} */
const readings = feed("reading");
/** @type {ReturnType<typeof feed<Tab>>} */
const tabs = feed("cells");
/** @type {ReturnType<typeof feed<Review>>} */
const reviews = feed("review");
/** @type {ReturnType<typeof feed<Differences>>} */
const differences = feed("diff");
/** @type {ReturnType<typeof feed<Documents>>} */
const packages = feed("package");
/** @type {ReturnType<typeof feed<Documents>>} */
const memos = feed("memo");

/** The room for the figure in points, which the Wall screen measures. */
export const figureRoom = { width: 300, height: 230 };

/** @param {Job} job */
export function wall(job) {
  const room = [figureRoom.width, figureRoom.height];
  return walls(job.id, { job: { ...inputsOf(job), case: job.case }, figure: job.figure, room });
}

/** @param {Job} job */
export function reading(job) {
  return readings(job.id, inputsOf(job));
}

/** @param {string} file @param {number} tab */
export function cells(file, tab) {
  return tabs(`${file}/${tab}`, { file, tab });
}

/** @param {Job} job */
export function review(job) {
  return reviews(job.id, reviewOf(job));
}

/** The pairs are for both revisions. @param {Job} job @param {string} other */
export function comparison(job, other) {
  const [own, theirs] = [inputsOf(job), { ...inputsOf(job), file: other }];
  if (!job.file) theirs.pairs = [];
  return differences(job.id + other, job.otherIsNewer ? { old: own, new: theirs } : { old: theirs, new: own });
}

/** @param {Job} job @param {number} shownCase */
export function calculationPackage(job, shownCase) {
  const { scope, working, cover } = job.options;
  const [alone, summary] = [scope === "one", scope === "summary"];
  const inputs = { ...inputsOf(job), case: alone ? shownCase : null };
  return packages(job.id, { job: inputs, cover, alone, summary, full: working === "full", brief: working === "brief" });
}

/** @param {Job} job */
export function memo(job) {
  return memos(job.id, reviewOf(job));
}
