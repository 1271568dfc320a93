// The names of cells.

/** @import { Place } from "./types.js" */

/** @param {number} column From 0. @returns {string} */
export function letters(column) {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : letters(Math.floor(column / 26) - 1) + letter;
}

/** @param {{row: number, column: number}} place */
export function address({ row, column }) {
  return `${letters(column)}${row + 1}`;
}

/** The value of a pair that points at it. @param {Place} place */
export function pointer(place) {
  const sheet = /^\w+$/.test(place.sheet) ? place.sheet : `'${place.sheet.replaceAll("'", "''")}'`;
  return place.sheet ? `@${sheet}!${address(place)}` : `@${address(place)}`;
}
