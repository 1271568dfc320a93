// The working behind a result: formula, numbers and source, as in the package.

import { button, h, mathml, prose } from "../dom.js";
import { ask } from "../feeds.js";
import { messages } from "./messages.js";

/** @import { Outcome } from "../server.js" */
/** @import { Equation, Maths, Step, Steps } from "../types.js" */

/** @param {Maths} maths @returns {Element} */
function node([tag, content]) {
  return mathml(tag, typeof content === "string" ? content : /** @type {Maths[]} */ (content).map(node));
}

/** Each side is a piece of its own, so that a long line can break between them. @param {Equation} equation */
function equation({ symbol, working, result }) {
  const sides = working.map((side) => mathml("math", mathml("mo", "="), node(side)));
  const answer = h("span", { class: "answer" }, mathml("math", mathml("mo", "=")), h("b", {}, result));
  return h("div", { class: "equation" }, mathml("math", node(symbol)), h("div", {}, sides, answer));
}

/** @param {Step} step */
function step({ name, number, source, maths, remark }) {
  return h(
    "li",
    {},
    h("div", { class: "about" }, prose(name), h("small", {}, source)),
    h("div", { class: "working" }, maths && equation(maths), remark && h("p", {}, prose(remark))),
    h("span", { class: "number" }, number && `(${number})`),
  );
}

/** @param {Steps} answer */
function account({ result, steps, references }) {
  return [
    h("ol", { class: "steps result" }, step(result)),
    steps.length > 0 && [h("h2", {}, "The steps that lead to it"), h("ol", { class: "steps" }, steps.map(step))],
    references.map(([number, entry]) => h("p", { class: "footnote" }, `[${number}] ${entry}`)),
  ];
}

/** @param {object} job As the server takes it. @param {string} key */
export async function openSteps(job, key) {
  const title = h("h1", { id: "steps-title" }, "Working…");
  const dialog = h("dialog", { "aria-labelledby": "steps-title", closedby: "any" });
  const close = button("Close", () => dialog.close());
  dialog.append(h("div", { class: "bar" }, title, close));
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  /** @type {Outcome<Steps>} */
  const { answer, faults } = await ask("steps", { job, step: key });
  title.replaceChildren(...prose(answer?.name ?? [key]));
  dialog.append(h("div", { class: "scroll", tabindex: 0 }, answer ? account(answer) : messages(faults ?? [])));
}
