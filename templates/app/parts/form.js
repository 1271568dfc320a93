// The inputs of one kind of wall, with the rest folded away. All of it follows from the catalogue.

import { catalogue, inputNamed, kindNamed } from "../catalogue.js";
import { h, region, write } from "../dom.js";
import { redraw } from "../state.js";
import { field } from "./field.js";
import { recordsFold } from "./records.js";

/** @import { Job } from "../state.js" */
/** @import { Input, Message, Part, Wall } from "../types.js" */

const INVITATION = "A value may carry its own unit, such as 450 mm or 14 ft. Grey words say what a blank stands for.";

/** @param {Input[]} inputs @returns {Part[]} */
function byGroup(inputs) {
  const titles = [...new Set(inputs.map((input) => input.group))];
  return titles.map((title) => ({ title, keys: inputs.filter((one) => one.group === title).map((one) => one.key) }));
}

/** @param {Input} input @param {string} units */
function helpOn(input, units) {
  const allowed = input.engineering && `${input.allowed[units] ?? ""}. `;
  return [h("b", {}, `${input.label} `), h("code", {}, input.key), h("br"), allowed, input.help];
}

/** In any order, with or without hyphens. @param {Input} input @param {string} words */
function isFoundBy({ key, label, group, help }, words) {
  const text = `${key} ${label} ${group} ${help}`.toLowerCase();
  return words.split(/[\s-]+/).every((word) => text.includes(word));
}

/** @param {string} id */
export function form(id) {
  const fields = new Map(catalogue.inputs.map(({ key }) => [key, field(key, id)]));
  const records = recordsFold();
  const list = region(h("div", { class: "fields scroll" }));
  const help = region(h("p", { class: "help", id: `${id}-help` }));
  const search = h("input", { type: "search", placeholder: "Find an input", "aria-label": "Find an input" });
  const scope = h("small", { class: "scope" });
  /** @type {{keys: string[], details: HTMLDetailsElement, count: HTMLElement}[]} */
  let folds = [];
  let focused = "";
  let shownJob = "";

  search.addEventListener("input", redraw);
  list.element.addEventListener("focusin", ({ target }) => {
    focused = (target instanceof HTMLElement && target.getAttribute("name")) || "";
    // Not at once: the focus may be coming back in the middle of a redraw.
    queueMicrotask(redraw);
  });

  /** @param {string[]} keys */
  function rows(keys) {
    return keys.map((key) => fields.get(key)?.element);
  }

  /** @param {Part} part */
  function unfolded({ title, keys }) {
    return h("fieldset", {}, h("legend", {}, title), rows(keys));
  }

  /** @param {Part} part */
  function folded({ title, keys }) {
    const count = h("span", { class: "given" });
    const details = h("details", {}, h("summary", {}, title, count), rows(keys));
    folds.push({ keys, details, count });
    return details;
  }

  /** @param {Wall} wall @param {string} words */
  function layOut(wall, words) {
    folds = [];
    if (words) {
      const found = catalogue.inputs.filter((input) => isFoundBy(input, words));
      if ("earthquake records".includes(words)) return [byGroup(found).map(unfolded), records.element];
      return found.length > 0 ? byGroup(found).map(unfolded) : h("p", { class: "empty" }, "No input has those words.");
    }
    const { parts } = kindNamed(wall.kind);
    const rest = catalogue.inputs.filter(({ key }) => !parts.some((part) => part.keys.includes(key)));
    return [parts.map(unfolded), h("h2", {}, "More inputs"), byGroup(rest).map(folded), records.element];
  }

  return {
    element: h(
      "section",
      { class: "form", "aria-label": "Inputs" },
      h("div", { class: "bar" }, search, scope),
      list.element,
      help.element,
    ),
    /** @param {Job} job @param {Wall | null} wall @param {Message[]} faults */
    show(job, wall, faults) {
      if (job.id !== shownJob) [search.value, shownJob] = ["", job.id];
      const words = search.value.trim().toLowerCase();
      list.show([job.id, wall?.kind, words], () => wall && layOut(wall, words));
      if (!wall) return;
      records.show(job);
      write(scope, wall.walls > 1 ? `What you type is for all ${wall.walls} walls` : "");
      /** @param {string} key */
      const faultsOf = (key) => faults.filter((fault) => fault.input === key && fault.level === "error");
      fields.forEach((one, key) => one.show(job, wall, faultsOf(key)));
      for (const { keys, details, count } of folds) {
        const given = keys.filter((key) => key in job.pairs || key in wall.inputs);
        // What has a say in the results is not left out of sight.
        const isNew = !count.textContent && given.some((key) => inputNamed(key).engineering);
        if (isNew || keys.some((key) => faultsOf(key).length > 0)) details.open = true;
        write(count, given.length > 0 ? `${given.length} given` : "");
      }
      help.show([focused, wall.units], () =>
        fields.has(focused) ? helpOn(inputNamed(focused), wall.units ?? "") : INVITATION,
      );
    },
    /** @param {string} key */
    focus(key) {
      search.value = "";
      redraw();
      const control = fields.get(key)?.element.querySelector("input, select");
      control?.closest("details")?.toggleAttribute("open", true);
      if (control instanceof HTMLElement) control.focus();
    },
  };
}
