// What changed between two revisions.

import { button, h, region, table } from "../dom.js";
import * as feeds from "../feeds.js";
import { chooseFiles } from "../files.js";
import { changeJob } from "../state.js";
import { messages } from "./messages.js";
import { banner } from "./verdict.js";

/** @import { Job } from "../state.js" */
/** @import { CaseChange, Change } from "../types.js" */

/** @param {Change} change */
function row({ name, cells: [key, ...values] }) {
  return h(
    "tr",
    {},
    h("th", { scope: "row" }, name ? [name, " ", h("small", {}, key)] : key),
    ...values.map((value) => h("td", {}, value)),
  );
}

/** @param {CaseChange} change */
function caseChange({ name, status, tables, newWarnings, goneWarnings }) {
  return h(
    "section",
    {},
    h("h3", {}, `${name}: ${status}`),
    newWarnings.length > 0 && h("p", {}, `New warnings: ${newWarnings.join(", ")}.`),
    goneWarnings.length > 0 && h("p", {}, `Warnings that have gone: ${goneWarnings.join(", ")}.`),
    tables.map(({ title, rows }) => table("changes", [title, "Old", "New", "", "Change"], rows.map(row))),
  );
}

/** @param {Job} job @param {string} other */
function revisions(job, other) {
  const [old, later] = job.otherIsNewer ? [job.title, other] : [other, job.title];
  return [
    h("dl", {}, h("dt", {}, "Old"), h("dd", {}, old), h("dt", {}, "New"), h("dd", {}, later)),
    button("Swap old and new", () => changeJob({ otherIsNewer: !job.otherIsNewer })),
    job.file &&
      Object.keys(job.pairs).length > 0 &&
      h("p", { class: "footnote" }, "What you typed or answered applies to both."),
  ];
}

export function comparison() {
  const changes = region(h("section", { class: "comparison scroll", "aria-label": "Changes", tabindex: 0 }));
  const side = region(h("div", { class: "revisions" }));
  return {
    element: changes.element,
    side: side.element,
    /** @param {Job} job */
    show(job) {
      const held = job.other && feeds.comparison(job, job.other.id);
      const answer = held?.isFresh ? held.answer : null;
      changes.show([held], () =>
        held
          ? [messages(held.faults ?? []), answer?.cases.map(caseChange)]
          : h("p", { class: "empty" }, "Drop the other revision here: a workbook, or a package that seiswall wrote."),
      );
      side.show([held, job], () => [
        answer && banner(answer.verdict),
        job.other && revisions(job, job.other.name),
        button("Choose the other revision…", () => chooseFiles(), { class: !job.other && "primary" }),
      ]);
    },
  };
}
