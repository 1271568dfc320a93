// The earthquake records in which the wall is slid, as a fold of the form.

import { button, counted, h, region, write } from "../dom.js";
import { chooseFiles } from "../files.js";
import { changeJob, changePairs } from "../state.js";

/** @import { Job } from "../state.js" */

const ABOUT =
  "Drop PEER AT2 files, or columns of time and acceleration. Each is scaled to the peak ground acceleration, if that is given.";

/** What a record's file may leave unsaid. @param {string} key @param {string} label @param {string} placeholder */
function option(key, label, placeholder) {
  const box = h("input", { type: "text", name: key, placeholder, autocomplete: "off" });
  box.addEventListener("change", () => changePairs("recordOptions", { [key]: box.value.trim() || null }));
  return { key, box, element: h("label", { class: "field" }, label, box) };
}

/** @param {Job} job */
function listed({ records }) {
  return records.map(({ id, name }) => {
    const without = () => changeJob({ records: records.filter((other) => other.id !== id) });
    return h(
      "li",
      {},
      h("span", {}, name),
      button("remove", without, { class: "plain", "aria-label": `Remove ${name}` }),
    );
  });
}

export function recordsFold() {
  const count = h("span", { class: "given" });
  const list = region(h("ul", { class: "pairs" }));
  const options = [
    option("dt", "Time step, for one column", "s"),
    option("record_unit", "Unit, if a file names none", "g"),
  ];
  const removeAll = button("Remove all", () => changeJob({ records: [] }));
  const element = h(
    "details",
    { class: "records" },
    h("summary", {}, "Earthquake records", count),
    h("p", { class: "footnote" }, ABOUT),
    h(
      "div",
      { class: "actions" },
      button("Add records…", () => chooseFiles("records")),
      removeAll,
    ),
    options.map((one) => one.element),
    list.element,
  );
  let shown = { job: "", count: 0 };
  return {
    element,
    /** @param {Job} job */
    show(job) {
      const hasAny = job.records.length > 0;
      removeAll.hidden = !hasAny;
      write(count, hasAny ? counted(job.records.length, "record") : "");
      for (const { key, box } of options) {
        const value = job.recordOptions[key] ?? "";
        if (document.activeElement !== box && box.value !== value) box.value = value;
      }
      list.show([job.records], () => listed(job));
      if (job.records.length > shown.count) {
        element.open = true;
        if (job.id === shown.job) element.scrollIntoView({ block: "center" });
      }
      shown = { job: job.id, count: job.records.length };
    },
  };
}
