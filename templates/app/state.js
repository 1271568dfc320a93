// All that the user has done. It lives in the tab's session storage, so a reload loses nothing.

/** @import { Message, Pairs, Recording, Workbook } from "./types.js" */
/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} title
 * @property {Workbook | null} file
 * @property {Pairs} pairs Inputs that were typed or pointed at, as a command line would give them.
 * @property {Pairs} stated Results to be checked, likewise.
 * @property {Recording[]} records
 * @property {Pairs} recordOptions
 * @property {string | null} sheet The one sheet to read.
 * @property {number | null} case The case to look at; else the one that governs.
 * @property {string | null} figure
 * @property {number | null} tab
 * @property {string | null} asking The input that a click on a cell would answer.
 * @property {number | null} tolerance
 * @property {boolean} comparing
 * @property {Workbook | null} other The revision to compare with.
 * @property {boolean} otherIsNewer
 * @property {string} preview The document that is shown.
 * @property {{cover: boolean, scope: string, working: string}} options Of the package.
 *
 * @typedef {{units: string, job: Job | null, earlier: Job[], hasOpened: boolean}} State
 */

const STORED = `seiswall${location.pathname}`;
const MOST_EARLIER = 6;

/** @returns {State} */
function restored() {
  const units = navigator.language === "en-US" ? "us" : "si";
  return { units, job: null, earlier: [], hasOpened: false, ...JSON.parse(sessionStorage.getItem(STORED) ?? "{}") };
}

export const state = restored();

/** What is said at the top of every screen until it is dismissed. It is not kept. */
export const passing = { notices: /** @type {Message[]} */ ([]), reading: "" };

let draw = () => {};

/** @param {() => void} drawer */
export function drawWith(drawer) {
  draw = drawer;
}

export function redraw() {
  draw();
}

/** @param {Partial<State>} changes */
export function change(changes) {
  Object.assign(state, changes);
  sessionStorage.setItem(STORED, JSON.stringify(state));
  draw();
}

/** @param {Partial<Job>} changes */
export function changeJob(changes) {
  if (state.job) change({ job: { ...state.job, ...changes } });
}

/** `null` takes a pair away. @param {"pairs" | "stated" | "recordOptions"} which @param {Record<string, string | null>} changes */
export function changePairs(which, changes) {
  const all = Object.entries({ ...state.job?.[which], ...changes });
  changeJob({ [which]: Object.fromEntries(all.filter(([, value]) => value !== null)) });
}

/** @param {Message[]} notices */
export function notify(notices) {
  passing.notices = notices;
  draw();
}

/** The job in hand is put by, not lost. @param {Job} job */
export function takeUp(job) {
  const others = [...(state.job ? [state.job] : []), ...state.earlier].filter((other) => other.id !== job.id);
  change({ job, earlier: others.slice(0, MOST_EARLIER) });
}

/** @param {Partial<Job> & {title: string}} given @returns {Job} */
export function newJob(given) {
  return {
    id: crypto.randomUUID(),
    file: null,
    pairs: {},
    stated: {},
    records: [],
    recordOptions: {},
    sheet: null,
    case: null,
    figure: null,
    tab: null,
    asking: null,
    tolerance: null,
    comparing: false,
    other: null,
    otherIsNewer: false,
    preview: "package",
    options: { cover: false, scope: "all", working: "needed" },
    ...given,
  };
}

/** @param {string} screen */
export function go(screen) {
  location.hash = screen;
  draw();
}
