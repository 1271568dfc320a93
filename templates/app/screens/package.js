// Package: the PDF itself, and the files to download.

import { catalogue } from "../catalogue.js";
import { button, h, menu, region, tick } from "../dom.js";
import * as feeds from "../feeds.js";
import { download, patientDownloads } from "../parts/download.js";
import { field } from "../parts/field.js";
import { messages } from "../parts/messages.js";
import { caseTable } from "../parts/results.js";
import { glance } from "../parts/verdict.js";
import { changeJob } from "../state.js";

/** @import { Held } from "../feeds.js" */
/** @import { Job } from "../state.js" */
/** @import { Cases, Documents } from "../types.js" */

/** @type {[string, string][]} */
const EXTENTS = [
  ["needed", "The steps that the summary rests on"],
  ["full", "Full: every step"],
  ["brief", "Brief: the governing case worked, the rest listed"],
];

/** A file for earlier inputs is never offered. @param {Held<Documents> | null} held */
function current(held) {
  return held?.isFresh ? held.answer : null;
}

/**
 * @param {{key: string, title: string, labels: [pdf: string, xlsx: string]}} kind
 * @param {Held<Documents> | null} held
 * @param {string} preview
 */
function offer({ key, title, labels }, held, preview) {
  const [made, isShown] = [current(held), key === preview];
  const view = button("Show", () => changeJob({ preview: key }), { class: "plain", "aria-label": `Show the ${title}` });
  return [
    h("div", { class: "heading" }, h("h2", {}, title), !isShown && view),
    !held?.faults &&
      h("div", { class: "downloads" }, download(labels[0], made?.pdf, isShown), download(labels[1], made?.xlsx, false)),
    messages(made?.messages ?? []),
  ];
}

/** A choice that is no longer offered has no say. @param {Job} job @param {Cases | null | undefined} cases */
function applicable({ options: { scope, working, cover } }, cases) {
  if (cases) return { scope, working, cover: cover && scope === "one" };
  return { scope: "all", working: working === "brief" ? "needed" : working, cover };
}

/** @param {Job} job @param {Cases | null | undefined} cases */
function options({ options: chosen }, cases) {
  /** @param {Partial<Job["options"]>} changes */
  const set = (changes) => changeJob({ options: { ...chosen, ...changes } });
  /** @type {[string, string][]} */
  const scopes = [
    ["all", `All ${cases?.count} cases`],
    ["one", "The case chosen in the table"],
    ["summary", "The table of cases alone"],
  ];
  const scope = cases ? chosen.scope : "one";
  const extents = EXTENTS.filter(([extent]) => extent !== "brief" || scope === "all");
  return [
    cases && menu({ "aria-label": "Cases in the package" }, scopes, scope, (value) => set({ scope: value })),
    scope !== "summary" &&
      menu({ "aria-label": "How much working" }, extents, chosen.working, (working) => set({ working })),
    scope === "one" && tick("With a cover and contents", chosen.cover, (cover) => set({ cover })),
  ];
}

/** @param {Job} job @param {Held<Documents> | null} held */
function viewer(job, held) {
  const pdf = current(held)?.pdf;
  if (pdf)
    return h("iframe", {
      src: `${pdf.address}#view=${innerHeight > 900 ? "Fit" : "FitH"}&navpanes=0`,
      title: pdf.name,
    });
  if (!held?.isFresh) return h("p", { class: "empty" }, "Typesetting…");
  const mend = h("a", { class: "button primary", href: job.file ? "#sheet" : "#wall" }, "Mend the inputs");
  return h("div", { class: "refused" }, h("h1", {}, "There is no package yet"), messages(held.faults ?? []), mend);
}

export function packageScreen() {
  const pdf = region(h("div", { class: "viewer" }));
  const cases = region(h("div", { class: "scroll all-cases" }));
  const [calculation, settings, memo] = ["offer", "options", "offer"].map((part) => region(h("div", { class: part })));
  const titleBlock = catalogue.inputs
    .filter((input) => input.inTitleBlock)
    .map(({ key }) => ({ key, ...field(key, "title", "change") }));
  const signing = h(
    "fieldset",
    { class: "title-block" },
    h("legend", {}, "Title block"),
    titleBlock.map(({ element }) => element),
  );
  const wall = glance();
  const side = h(
    "aside",
    {},
    h("div", { class: "scroll" }, calculation.element, settings.element, memo.element, signing),
    wall.element,
  );
  const startAwaited = patientDownloads(side);
  return {
    element: h(
      "div",
      { class: "screen two package" },
      h("section", { "aria-label": "Document" }, pdf.element, cases.element),
      side,
    ),
    /** @param {Job} job */
    show(job) {
      const { answer } = feeds.wall(job);
      const [shown, table] = [answer?.shown, answer?.cases];
      const made = answer && feeds.calculationPackage({ ...job, options: applicable(job, table) }, shown?.case ?? 0);
      const hasMemo = (job.file || Object.keys(job.stated).length > 0) && feeds.review(job).answer?.hasMemo;
      const review = hasMemo ? feeds.memo(job) : null;
      const preview = review && job.preview === "memo" ? "memo" : "package";
      const held = preview === "memo" ? review : made;

      pdf.show([current(held)?.pdf.address ?? held], () => viewer(job, held));
      calculation.show([made, preview], () =>
        offer({ key: "package", title: "Calculation package", labels: ["PDF", "Workbook"] }, made, preview),
      );
      settings.show([job.options, table?.count], () => options(job, table));
      memo.show([review, preview], () => {
        return review && offer({ key: "memo", title: "Review memo", labels: ["Memo", "Comment log"] }, review, preview);
      });
      cases.element.hidden = !table;
      cases.show([answer], () => shown && table && caseTable(table, shown.case));
      for (const { key, show } of titleBlock) {
        if (answer)
          show(
            job,
            answer,
            answer.messages.filter(({ input, level }) => input === key && level === "error"),
          );
      }
      wall.show(job);
      startAwaited(job);
    },
  };
}
