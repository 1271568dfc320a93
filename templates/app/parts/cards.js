// The questions that a sheet leaves open, each as a card.

import { inputNamed } from "../catalogue.js";
import { button, h } from "../dom.js";
import { address, pointer } from "../places.js";
import { changeJob, changePairs } from "../state.js";

/** @import { Card, Input, Place } from "../types.js" */

/** @param {string} key @param {string} value */
export function answer(key, value) {
  changePairs("pairs", { [key]: value });
  changeJob({ asking: null });
}

/** @param {Input} input */
function question({ label, shape }) {
  // A name or an abbreviation keeps its capital.
  const name = /^(Poisson|Eurocode|Coulomb|[A-Z]{2})/.test(label) ? label : label[0].toLowerCase() + label.slice(1);
  return shape === "choice" ? `${label}: which is it?` : `Which cell is the ${name}?`;
}

/** @param {Input} input */
function typing({ key, label, shape, options }) {
  if (shape === "choice") return options.map((word) => button(word, () => answer(key, word)));
  const box = h("input", { type: "text", placeholder: "or type it", "aria-label": `${label}, typed` });
  /** @param {SubmitEvent} event */
  const submit = (event) => {
    event.preventDefault();
    if (box.value.trim()) answer(key, box.value.trim());
  };
  return h("form", { submit }, box, h("button", {}, "Use"));
}

/** @param {Card} card @param {(place: Place) => void} reveal */
function ways({ key, why, likely, none }, reveal) {
  const offers = likely.map(({ at, label }) =>
    h(
      "li",
      {},
      button([h("b", {}, address(at)), label], () => reveal(at), { class: "plain", title: "Show it" }),
      button("This one", () => answer(key, pointer(at)), { "aria-label": `It is ${address(at)}, ${label}` }),
    ),
  );
  return [
    h("p", {}, why),
    h("p", {}, inputNamed(key).help),
    h("p", { class: "prompt" }, "Click its cell on the sheet."),
    offers.length > 0 && h("ul", { class: "offers" }, offers),
    h(
      "div",
      { class: "actions" },
      none !== null &&
        button(none === "none" ? "There is none" : `There is none: it is ${none}`, () => answer(key, none)),
      typing(inputNamed(key)),
    ),
  ];
}

/** @param {Card} card @param {boolean} isAsked @param {(place: Place) => void} reveal */
export function questionCard(card, isAsked, reveal) {
  const attributes = { class: "plain", "aria-expanded": String(isAsked), "data-focus": isAsked ? "asked" : card.key };
  const title = button(question(inputNamed(card.key)), () => changeJob({ asking: card.key }), attributes);
  const heading = h("h3", {}, title, !card.blocks && h("small", {}, "optional"));
  return h(
    "li",
    { class: isAsked ? "card asked" : "card", "data-key": card.key },
    heading,
    isAsked && ways(card, reveal),
  );
}
