// One input of the form, with its unit, its source and its fault.

import { UNITS, inputNamed } from "../catalogue.js";
import { button, h, prose, region } from "../dom.js";
import { ask } from "../feeds.js";
import { changePairs, notify, state } from "../state.js";
import { sentence } from "./messages.js";

/** @import { Job } from "../state.js" */
/** @import { Outcome } from "../server.js" */
/** @import { Message, Pairs, Wall } from "../types.js" */

/** The pair that discards what a workbook gives. */
const NONE = "none";

/** Typed numbers are converted, so that the wall stays the same. @param {string} from @param {string} to */
async function changeUnits(from, to) {
  const before = state.job;
  if (!before) return;
  /** @type {Outcome<Pairs>} */
  const { answer, faults } = await ask("units", { pairs: from && from !== to ? Object.entries(before.pairs) : [], to });
  if (!answer) return notify(faults ?? []);
  // What was typed meanwhile is newer than this answer.
  const untouched = Object.entries(answer).filter(([key]) => state.job?.pairs[key] === before.pairs[key]);
  const isSameWall = state.job?.id === before.id && state.job.pairs[UNITS] === before.pairs[UNITS];
  if (isSameWall) changePairs("pairs", { ...Object.fromEntries(untouched), [UNITS]: to });
}

/**
 * @param {string} key
 * @param {string} id Tells this form's fields from another's.
 * @param {"input" | "change"} when Each keystroke counts, or only the finished entry.
 */
export function field(key, id, when = "input") {
  const input = inputNamed(key);
  const shared = {
    id: `${id}-${key}`,
    name: key,
    "data-focus": key,
    "aria-describedby": `${id}-${key}-fault ${id}-help`,
  };
  const blank = h("option", { value: "" });
  const control =
    input.shape === "choice"
      ? h("select", shared, blank, ...input.options.map((word) => h("option", { value: word }, word)))
      : h("input", { ...shared, type: "text", autocomplete: "off", spellcheck: "false" });
  const unit = h("span", { class: "unit" });
  const source = region(h("span", { class: "source" }));
  const fault = h("p", { class: "fault", id: `${id}-${key}-fault` });
  const label = h("label", { for: shared.id }, input.label, " ", prose([input.symbol]));
  const element = h("div", { class: `field ${input.shape}` }, label, control, unit, source.element, fault);
  let units = "";
  let isUnfinished = false;
  let lastLook = "";
  /** The pair that this field last made. Any other came from elsewhere, and is shown even under the cursor. */
  let entered = /** @type {string | null} */ (null);

  /** @param {string | null} pair */
  function enter(pair) {
    entered = pair;
    changePairs("pairs", { [key]: pair });
  }

  control.addEventListener("input", () => (isUnfinished = when === "change"));
  control.addEventListener(when, () => {
    isUnfinished = false;
    if (key === UNITS) void changeUnits(units, control.value);
    else enter(control.value.trim() ? control.value : state.job?.file ? NONE : null);
  });
  blank.hidden = key === UNITS;

  /** @param {string} value */
  function fill(value) {
    if (control instanceof HTMLSelectElement && ![...control.options].some((option) => option.value === value)) {
      control.append(h("option", { value }, value));
    }
    if (control.value !== value) control.value = value;
  }

  function revert() {
    changePairs("pairs", { [key]: null });
  }

  return {
    element,
    /** @param {Job} job @param {Wall} wall @param {Message[]} faults Its own. */
    show(job, wall, faults) {
      const [typed, read] = [job.pairs[key], wall.inputs[key]];
      const isPointed = typed?.startsWith("@") && read;
      const value = typed === undefined || isPointed ? (read?.value ?? "") : typed === NONE ? "" : typed;
      const isBeingTyped = document.activeElement === control && (isUnfinished || entered === typed);
      // The wall may be an answer from before the units were changed.
      units = inputNamed(UNITS).options.find((system) => system === job.pairs[UNITS]) ?? wall.units ?? "";
      if (!isBeingTyped) fill(key === UNITS ? units : value);
      const ifBlank = wall.blanks?.[key] ?? input.blank ?? "";
      // Units are changed back by choosing them, which converts what was typed.
      const isChanged = Boolean(job.file) && typed !== undefined && key !== UNITS;
      const problem = faults.map(sentence).join(" ");
      // Writing even the same text would have the browser lay the whole form out again.
      const look = JSON.stringify([units, ifBlank, isChanged, problem, read?.from]);
      if (look === lastLook) return;
      lastLook = look;
      unit.textContent = input.unit[units] ?? "";
      if (control instanceof HTMLInputElement) control.placeholder = control.title = ifBlank;
      else blank.textContent = ifBlank ? `(${ifBlank})` : "";
      control.ariaInvalid = String(faults.length > 0);
      fault.textContent = problem;
      element.classList.toggle("changed", isChanged);
      source.show([isChanged, read?.from], () =>
        isChanged
          ? button("undo", revert, { class: "plain", "aria-label": `Undo the change to ${input.label}` })
          : read && h("span", { title: `Read from ${read.from}` }, read.from.split("!").pop()),
      );
    },
  };
}
