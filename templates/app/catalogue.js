// The inputs and the kinds of wall, as the program lists them.

import { send } from "./server.js";

/** @import { Catalogue, Input } from "./types.js" */

const { answer, faults } = await send("catalogue");
if (!answer) {
  document.body.textContent = (faults ?? []).map((fault) => `${fault.text} ${fault.hint ?? ""}`).join(" ");
  throw new Error("The catalogue could not be had.");
}

export const catalogue = /** @type {Catalogue} */ (answer);

/** The input that chooses the system of units. */
export const UNITS = "units";

const byKey = new Map(catalogue.inputs.map((input) => [input.key, input]));

/** @param {string} key One that the program gave. */
export function inputNamed(key) {
  return /** @type {Input} */ (byKey.get(key));
}

/** @param {string | undefined} key */
export function kindNamed(key) {
  return catalogue.kinds.find((kind) => kind.key === key) ?? catalogue.kinds[0];
}
