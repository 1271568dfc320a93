// Start: drop a file, or pick a kind of wall.

import { UNITS, catalogue } from "../catalogue.js";
import { button, h, region, switcher } from "../dom.js";
import { chooseFiles } from "../files.js";
import { drawing } from "../parts/drawing.js";
import { change, go, newJob, state, takeUp } from "../state.js";

/** @import { Job } from "../state.js" */
/** @import { Kind } from "../types.js" */

/** @param {Job} job @param {string} screen */
function begin(job, screen) {
  takeUp(job);
  go(screen);
}

/** @param {Kind} kind */
function kindCard({ title, help, example, sketch }) {
  const outline = { ...sketch, items: sketch.items.filter((item) => item.kind !== "label") };
  const face = [
    h("span", { "aria-hidden": "true" }, drawing(outline, "")),
    h("b", {}, title),
    h("span", {}, `${help}.`),
  ];
  return button(face, () => begin(newJob({ title, pairs: example[state.units] }), "wall"), { class: "kind" });
}

/** @param {string} title @param {string} words @param {() => void} click */
function errand(title, words, click) {
  return button([h("b", {}, title), h("span", {}, words)], click, { class: "errand" });
}

function fromPrint() {
  begin(newJob({ title: "Numbers from a print", pairs: { [UNITS]: state.units } }), "review");
}

export function startScreen() {
  const units = region(h("div"));
  const recent = region(h("div", { class: "recent" }));
  const drop = h(
    "div",
    { class: "drop" },
    h("h1", {}, "Drop a workbook here"),
    h("p", {}, "Your own sheet or someone else’s, in Excel, ods or csv; or a PDF that seiswall wrote."),
    button("Choose a file…", () => chooseFiles(), { class: "primary" }),
  );
  const errands = h(
    "div",
    { class: "errands" },
    errand("Review a submittal…", "Checks each result that a sheet states, and finds the cause.", () =>
      chooseFiles("review"),
    ),
    errand("Check numbers from a print", "Type the inputs and the results that are printed.", fromPrint),
    errand("Compare two revisions…", "Choose both files, or drop them together.", () => chooseFiles("comparison")),
  );
  const page = h(
    "div",
    { class: "page" },
    h("div", { class: "ways" }, drop, errands),
    h("div", { class: "heading" }, h("h1", {}, "Or start from a worked example"), units.element),
    h("div", { class: "kinds" }, catalogue.kinds.map(kindCard)),
    recent.element,
    h(
      "p",
      { class: "footnote" },
      [catalogue.firm, catalogue.program, "Nothing leaves this computer."].filter(Boolean).join(" · "),
    ),
  );
  /** @type {[string, string][]} */
  const systems = [
    ["si", "SI: m, kN"],
    ["us", "US: ft, lb"],
  ];
  return {
    element: h("div", { class: "screen start scroll" }, page),
    show() {
      units.show([state.units], () => switcher("Units", systems, state.units, (chosen) => change({ units: chosen })));
      const jobs = state.job ? [state.job, ...state.earlier] : [];
      recent.show([state.job, state.earlier], () => [
        jobs.length > 0 && h("b", {}, "Go back to"),
        jobs.map((job) => button(job.title, () => begin(job, "wall"))),
      ]);
    },
  };
}
