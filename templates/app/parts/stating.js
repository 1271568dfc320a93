// Results that the reviewer adds: typed from a print, or pointed at in the sheet.

import { button, h, region } from "../dom.js";
import { pointer } from "../places.js";
import { changePairs } from "../state.js";

/** @import { Job } from "../state.js" */
/** @import { Place, Review } from "../types.js" */

export function stating() {
  const result = region(h("select", { "aria-label": "The result that is stated" }));
  const value = h("input", { type: "text", "aria-label": "Its stated value", autocomplete: "off" });
  const added = region(h("ul", { class: "pairs" }));
  const prompt = h("p", { class: "footnote" });

  /** @param {SubmitEvent} event */
  function submit(event) {
    event.preventDefault();
    const [key, text] = [result.element.value, value.value.trim()];
    if (!key || !text) return (key ? value : result.element).focus();
    value.value = "";
    changePairs("stated", { [key]: text });
  }

  /** @param {[string, string]} pair */
  function line([key, text]) {
    const remove = button("remove", () => changePairs("stated", { [key]: null }), {
      class: "plain",
      "aria-label": `Remove ${key}`,
    });
    return h("li", {}, h("span", {}, `${key} = ${text.replace(/^@/, "")}`), remove);
  }

  const entry = h("form", { class: "stating", submit }, result.element, value, h("button", {}, "Check"));
  return {
    element: h("div", {}, h("h2", {}, "Add a stated result"), entry, prompt, added.element),
    /** The cell is put in the box, and is not checked until that is asked for. @param {Place} place */
    offer(place) {
      value.value = pointer(place);
    },
    /** @param {Job} job @param {Review | null} review */
    show(job, review) {
      value.placeholder = "as printed";
      prompt.textContent = job.file
        ? "Type the value from a print, or click its cell."
        : "Type it with the digits that are printed.";
      if (review) {
        const chosen = result.element.value;
        result.show([JSON.stringify(review.results)], () => [
          h("option", { value: "" }, "Choose a result"),
          review.results.map(({ key, name, unit }) =>
            h("option", { value: key, selected: key === chosen }, `${key}: ${name}${unit && ` (${unit})`}`),
          ),
        ]);
      }
      added.show([job.stated], () => Object.entries(job.stated).map(line));
    },
  };
}
