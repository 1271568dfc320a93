// Where the rows, columns and cells of a tab lie, in pixels.

/** @import { Cell, Merge, Tab } from "../types.js" */
/** @typedef {{words: number, values: number, surplus: number}} Need Of a column; the surplus is of values over words. */

export const ROW = 22;
const LETTER = 6.9;
/** Wide enough in any font: a number must never be cut. */
const DIGIT = 8.6;
const WIDTHS = { empty: 36, words: 64, value: 80, amongValues: 130, most: 320 };
/** Of a longer run of empty rows or columns only so many are shown. */
const LONGEST_GAP = 40;

/** The rows or columns to show. @param {Iterable<number>} used @param {number} more Empty ones at the end. */
function lines(used, more) {
  /** @type {number[]} */
  const shown = [];
  let next = 0;
  for (const line of [...used].sort((a, b) => a - b)) {
    for (let empty = next; empty < Math.min(line, next + LONGEST_GAP); empty += 1) shown.push(empty);
    shown.push(line);
    next = line + 1;
  }
  return shown.concat(Array.from({ length: more }, (_, index) => next + index));
}

/** The position of the last item that is at most the value. @param {number[]} rising @param {number} value */
export function search(rising, value) {
  let [low, high] = [0, rising.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (rising[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export class Layout {
  /** @param {Tab} tab */
  constructor({ cells, merges }) {
    /** @type {Map<number, Cell[]>} */
    this.byRow = new Map();
    for (const cell of cells) {
      if (!this.byRow.has(cell[0])) this.byRow.set(cell[0], []);
      this.byRow.get(cell[0])?.push(cell);
    }
    this.merges = merges;
    this.mergeFrom = new Map(merges.map((merge) => [merge[0].join(), merge]));
    const widths = this.widths(cells);
    this.rows = lines(this.byRow.keys(), 60);
    this.columns = lines(widths.keys(), 60);
    /** The left edge of each column that is shown, then the right edge of the last. */
    this.edges = [0];
    this.columns.forEach((column, at) => this.edges.push(this.edges[at] + (widths.get(column) ?? WIDTHS.empty)));
  }

  /** As in a spreadsheet, words run on over empty cells, so only those with a neighbour need room. @param {Cell[]} cells */
  widths(cells) {
    /** @type {Map<number, Need>} */
    const needs = new Map();
    cells.forEach(([row, column, text, isValue], index) => {
      const need = needs.get(column) ?? { words: WIDTHS.words, values: 0, surplus: 0 };
      const next = cells[index + 1];
      const empties = next?.[0] === row ? next[1] - column - 1 : Infinity;
      const length = this.mergeFrom.has(`${row},${column}`) ? 0 : (isValue ? DIGIT : LETTER) * text.length;
      if (isValue) need.values = Math.max(need.values, WIDTHS.value, length + 26);
      else need.words = Math.max(need.words, length + 12 - empties * WIDTHS.empty);
      need.surplus += isValue ? 1 : -1;
      needs.set(column, need);
    });
    /** @param {Need} need */
    const width = ({ words, values, surplus }) =>
      Math.round(Math.max(values, Math.min(words, surplus >= 0 ? WIDTHS.amongValues : WIDTHS.most)));
    return new Map([...needs].map(([column, need]) => [column, width(need)]));
  }

  /** The cell there, or the one whose merged area covers it. @param {number} row @param {number} column */
  cellAt(row, column) {
    /** @param {Merge} merge */
    const covers = ([[top, left], [bottom, right]]) => top <= row && row <= bottom && left <= column && column <= right;
    const [first, firstColumn] = this.merges.find(covers)?.[0] ?? [row, column];
    return this.byRow.get(first)?.find((cell) => cell[1] === firstColumn);
  }

  /** The box of a cell, with its merged area. @param {number} row @param {number} column */
  box(row, column) {
    const [bottom, right] = this.mergeFrom.get(`${row},${column}`)?.[1] ?? [row, column];
    const [top, left] = [search(this.rows, row) * ROW, this.left(column)];
    const width = this.edges[search(this.columns, right) + 1] - left;
    return { top, left, width, height: (search(this.rows, bottom) + 1) * ROW - top };
  }

  /** @param {number} column */
  left(column) {
    return this.edges[search(this.columns, column)];
  }
}
