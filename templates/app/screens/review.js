// Review: each stated result against ours, with the causes; or one revision against another.

import { catalogue } from "../catalogue.js";
import { button, counted, h, region, switcher, table } from "../dom.js";
import * as feeds from "../feeds.js";
import { comparison } from "../parts/comparison.js";
import { form } from "../parts/form.js";
import { messages } from "../parts/messages.js";
import { stating } from "../parts/stating.js";
import { banner, glance } from "../parts/verdict.js";
import { markOfInput, swatch, workbook } from "../parts/workbook.js";
import { changeJob, go } from "../state.js";

/** @import { Job } from "../state.js" */
/** @import { Marked } from "../parts/workbook.js" */
/** @import { Finding, Message, Review } from "../types.js" */

/** @type {[string, string][]} */
const MODES = [
  ["stated", "Stated results"],
  ["revisions", "Two revisions"],
];

/** @param {Review} review @returns {Marked[]} */
function marksOf({ marks, findings, formulas }) {
  const judged = findings.flatMap(({ at, name, computed, unit, verdict, words }) =>
    at ? [{ at, look: verdict, words: `${name}: ${words}. Computed: ${computed} ${unit}` }] : [],
  );
  const audited = formulas.map(({ at, text }) => ({ at, look: "audited", words: text }));
  const [sound, unsound] = [true, false].map((agrees) => judged.filter(({ look }) => (look === "agrees") === agrees));
  return [...marks.map(markOfInput), ...sound, ...audited, ...unsound];
}

/** @param {Review["comments"][number]} comment */
function comment({ severity, cell, text }) {
  const tone = severity === "Major" ? "error" : severity === "Advice" ? "note" : "warning";
  return h("li", { class: `message ${tone}` }, h("span", { class: "level" }, severity), text, h("small", {}, cell));
}

/** @param {Review} review */
function commentLog({ comments }) {
  const title = h("summary", {}, `${counted(comments.length, "comment")} for the designer`);
  return h("details", {}, title, h("ol", { class: "messages" }, comments.map(comment)));
}

/** @param {string} text @returns {Message} */
function cause(text) {
  return { level: "cause", code: "cause", text };
}

/** @param {Review["formulas"][number]} formula @returns {Message} */
function formulaAtFault({ text }) {
  return { level: "formula", code: "formula", text };
}

/** @param {Review} review */
function worstFirst({ findings }) {
  return ["differs", "close", "agrees"].flatMap((verdict) => findings.filter((one) => one.verdict === verdict));
}

function toTheMemo() {
  changeJob({ preview: "memo" });
  go("package");
}

/** @param {Job} job */
function tolerance(job) {
  const box = h("input", {
    type: "number",
    min: 0,
    max: 100,
    step: "any",
    value: job.tolerance ?? catalogue.tolerance,
  });
  box.addEventListener("change", () =>
    changeJob({ tolerance: box.value && box.validity.valid ? box.valueAsNumber : null }),
  );
  return h("label", { class: "tolerance" }, "Close is within", box, "%");
}

/** @param {Job} job @param {Message[]} faults */
function refusal(job, faults) {
  const text = job.file ? "The inputs must be settled first." : "Fill in the inputs as they are printed.";
  return [
    banner({ tone: "open", word: "NOTHING CHECKED", text }),
    job.file && h("a", { class: "button primary", href: "#sheet" }, "Settle them on the sheet"),
    messages(faults),
  ];
}

export function reviewScreen() {
  const adding = stating();
  const book = workbook(adding.offer);
  const inputs = form("review");
  const revisions = comparison();
  const wall = glance();
  const [mode, outcome, comments, details, setting] = ["bar", "outcome", "comments", "details", "setting"].map((part) =>
    region(h("div", { class: part })),
  );
  const panel = h("div", {}, outcome.element, comments.element, adding.element, details.element, setting.element);
  const side = h("aside", {}, mode.element, h("div", { class: "scroll" }, panel, revisions.side), wall.element);
  /** @type {{review: Review | null, marked: Marked[]}} */
  let held = { review: null, marked: [] };
  /** The last job whose first wrong cell has been brought into view. */
  let shownJob = "";

  /** @param {Finding} finding */
  function row({ key, name, at, stated, computed, unit, difference, verdict, words }) {
    return h(
      "tr",
      { class: verdict, title: key },
      h("th", { scope: "row" }, swatch(verdict), name, h("small", {}, words)),
      h("td", {}, at && book.link(at)),
      h("td", {}, stated),
      h("td", {}, computed, h("small", {}, unit)),
      h("td", {}, difference),
    );
  }

  /** @param {Job} job */
  function showStated(job) {
    const { answer: review, faults } = feeds.review(job);
    if (review !== held.review) held = { review, marked: review ? marksOf(review) : [] };
    if (review && shownJob !== job.id) {
      shownJob = job.id;
      const worst = held.marked.find(({ look }) => ["audited", "differs", "close"].includes(look));
      if (worst) queueMicrotask(() => book.reveal(worst.at));
    }
    if (job.file) book.show(job, held.marked);
    else inputs.show(job, feeds.wall(job).answer, faults ?? []);
    adding.show(job, review);
    outcome.show([review, faults], () => [
      faults && refusal(job, faults),
      review && banner(review.verdict),
      review?.hasMemo && button("Get the memo and comment log", toTheMemo, { class: "primary" }),
      review && messages([...review.causes.map(cause), ...review.formulas.map(formulaAtFault)]),
    ]);
    details.show([review], () => [
      review?.findings[0] &&
        table("findings", ["Result", "Cell", "Stated", "Computed", "Off by"], worstFirst(review).map(row)),
      review?.remarks.map((remark) => h("p", { class: "footnote" }, remark)),
    ]);
    comments.show([review], () => review?.comments[0] && commentLog(review));
    setting.show([job.id], () => tolerance(job));
  }

  return {
    element: h("div", { class: "screen two review" }, book.element, inputs.element, revisions.element, side),
    /** @param {Job} job */
    show(job) {
      const { comparing, file } = job;
      book.element.hidden = comparing || !file;
      inputs.element.hidden = comparing || Boolean(file);
      revisions.element.hidden = revisions.side.hidden = !comparing;
      panel.hidden = comparing;
      mode.show([comparing], () =>
        switcher("What to review", MODES, MODES[Number(comparing)][0], (chosen) =>
          changeJob({ comparing: chosen === "revisions" }),
        ),
      );
      if (comparing) revisions.show(job);
      else showStated(job);
      wall.show(job);
    },
  };
}
