// Wall: the inputs, and beside them the figure, the checks and the results, following each keystroke.

import { button, counted, h, menu, prose, region } from "../dom.js";
import * as feeds from "../feeds.js";
import { drawing } from "../parts/drawing.js";
import { form } from "../parts/form.js";
import { messages } from "../parts/messages.js";
import { caseTable, checkList, checkTable, headlineTable } from "../parts/results.js";
import { openSteps } from "../parts/steps.js";
import { banner } from "../parts/verdict.js";
import { changeJob, changePairs, notify, redraw, state } from "../state.js";

/** @import { Job } from "../state.js" */
/** @import { Outcome } from "../server.js" */
/** @import { Figure, Pairs, Shown, Wall } from "../types.js" */

/** Pixels to a point of the figure, whose labels are set at 8 pt. */
const ZOOM = { small: 1.55, large: 1.9 };

/** @param {Job} job @param {Shown} shown */
function caseOf(job, shown) {
  return { ...feeds.inputsOf(job), case: shown.case };
}

/** @param {Shown} shown */
async function tryLeastWidth(shown) {
  const job = state.job;
  if (!job) return;
  /** @type {Outcome<Pairs>} */
  const { answer, faults } = await feeds.ask("least-width", caseOf(job, shown));
  // It is the width for the wall that was asked about.
  if (state.job?.pairs !== job.pairs) return;
  notify(faults ?? []);
  if (answer) changePairs("pairs", answer);
}

/** @param {Shown} shown */
function results(shown) {
  /** @param {string} step */
  const open = (step) => state.job && openSteps(caseOf(state.job, shown), step);
  const leastWidth = button("Try the least base width", () => tryLeastWidth(shown));
  return [
    shown.hasBase && h("div", { class: "heading" }, h("h2", {}, "Checks"), leastWidth),
    shown.checkTable && checkTable(shown.checkTable, open),
    checkList(shown.checks, open),
    h("div", { class: "heading" }, h("h2", {}, "Results"), h("small", {}, "Click a number for its steps")),
    headlineTable(shown.headlines, open),
    shown.crossCheck && h("p", { class: "footnote" }, prose(shown.crossCheck)),
  ];
}

/** @param {Figure} figure */
function figureMenu({ names, name }) {
  const options = names.map((each) => /** @type {[string, string]} */ ([each, each]));
  return menu({ "aria-label": "Figure" }, options, name, (figure) => changeJob({ figure }));
}

/** @param {Job} job @param {Wall} wall */
function toTheQuestions(job, { questions, shown }) {
  const label = questions > 0 ? `Answer ${counted(questions, "question")} on the sheet` : "Look at the sheet";
  return job.file && (questions > 0 || !shown) && h("a", { class: "button primary", href: "#sheet" }, label);
}

export function wallScreen() {
  const inputs = form("wall");
  const verdict = region(h("div", { class: "verdict", role: "status" }));
  const picture = region(h("div", { class: "picture" }));
  const caption = region(h("figcaption"));
  const said = region(h("div", { class: "said scroll" }));
  const cases = region(h("div", { class: "scroll all-cases" }));
  const numbers = region(h("section", { class: "numbers scroll", "aria-label": "Checks and results" }));
  const figure = h("figure", {}, picture.element, caption.element);
  const middle = h("section", { class: "middle", "aria-label": "The wall" }, verdict.element, figure, said.element);
  const element = h("div", { class: "screen wall" }, inputs.element, middle, numbers.element, cases.element);
  /** While an input is at fault the last wall stays, greyed and with no numbers, so that nothing jumps. */
  let last = { job: "", wall: /** @type {Wall | null} */ (null) };

  new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width === 0) return;
    const zoom = contentRect.width > 700 ? ZOOM.large : ZOOM.small;
    // In steps, so that dragging the window does not ask for a drawing at each pixel.
    const [width, height] = [contentRect.width, contentRect.height].map(
      (pixels) => 10 * Math.floor(pixels / zoom / 10),
    );
    Object.assign(feeds.figureRoom, { width, height });
    redraw();
  }).observe(picture.element);

  /** A message about an input leads to it. @param {Wall} wall */
  function messagesOf(wall) {
    const list = messages(wall.messages);
    wall.messages.forEach(({ input }, index) => {
      if (list && input)
        list.children[index].append(
          " ",
          button("Go to it", () => inputs.focus(input), { class: "plain" }),
        );
    });
    return list;
  }

  return {
    element,
    /** @param {Job} job */
    show(job) {
      const { answer: wall, faults } = feeds.wall(job);
      if (wall?.shown || last.job !== job.id) last = { job: job.id, wall };
      const [shown, table] = [last.wall?.shown, last.wall?.cases];
      element.classList.toggle("outdated", !wall?.shown);
      numbers.element.inert = cases.element.inert = !wall?.shown;
      inputs.show(job, wall && { blanks: last.wall?.blanks, ...wall }, wall?.messages ?? []);
      verdict.show([JSON.stringify(wall?.verdict)], () => wall && banner(wall.verdict));
      said.show([wall, faults], () => (wall ? [toTheQuestions(job, wall), messagesOf(wall)] : messages(faults ?? [])));
      picture.show([shown], () => shown?.figure && drawing(shown.figure.drawing, shown.figure.name));
      caption.show([JSON.stringify({ ...shown?.figure, drawing: null })], () => {
        return shown?.figure && [figureMenu(shown.figure), h("span", {}, prose(shown.figure.caption))];
      });
      numbers.show([shown], () => shown && results(shown));
      cases.element.hidden = !table;
      cases.show([shown], () => shown && table && caseTable(table, shown.case));
    },
  };
}
