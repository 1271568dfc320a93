// Errors, warnings and notes.

import { h } from "../dom.js";

/** @import { Message } from "../types.js" */

/** @param {Message} message */
export function sentence({ text, hint }) {
  return hint ? `${text} ${hint}` : text;
}

/** @param {Message[]} list */
export function messages(list) {
  const items = list.map((message) =>
    h(
      "li",
      { class: `message ${message.level}`, "data-code": message.code },
      h("span", { class: "level" }, message.level),
      message.place && h("span", { class: "place" }, `${message.place}: `),
      sentence(message),
    ),
  );
  return list.length > 0 && h("ul", { class: "messages" }, items);
}
