// One tab as a grid. Only what is in view is drawn, so that a large sheet scrolls like a small one.

import { h } from "../dom.js";
import { address, letters } from "../places.js";
import { Layout, ROW, search } from "./layout.js";

/** @import { Cell, Tab } from "../types.js" */
/**
 * @typedef {{look: string, sign: string, words: string}} Mark
 * @typedef {{row: number, column: number}} Position
 */

/** The width of the row numbers. */
const GUTTER = 48;
/** Rows are drawn in blocks of so many, and one more block each way. */
const BLOCK = 10;
/** @type {Record<string, [rows: number, columns: number]>} */
const MOVES = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-20, 0],
  PageDown: [20, 0],
  Home: [0, -Infinity],
};

/** @template {HTMLElement} E @param {E} element @param {Record<string, number>} box In pixels. */
function placed(element, box) {
  for (const [side, pixels] of Object.entries(box)) element.style.setProperty(side, `${pixels}px`);
  return element;
}

/** @param {number[]} lines @param {number} line @param {number} steps */
function moved(lines, line, steps) {
  return lines[Math.max(0, Math.min(lines.length - 1, search(lines, line) + steps))];
}

/** @param {(position: Position) => void} pick Called for a click or Enter on a cell that holds something. */
export function grid(pick) {
  const [columnHeads, rowHeads, body] = ["column-heads", "row-heads", "cells"].map((part) => h("div", { class: part }));
  const frame = h("div", { class: "cursor" });
  const sheet = h("div", { class: "sheet" }, h("div", { class: "corner" }), columnHeads, rowHeads, body);
  const name = "Cells of the sheet. The arrow keys move, and Enter picks a cell.";
  const scroller = h("div", { class: "grid", tabindex: 0, role: "application", "aria-label": name }, sheet);
  const readout = h("div", { class: "readout", "aria-live": "polite" });
  let layout = new Layout({ cells: [], merges: [] });
  let tab = /** @type {Tab | null} */ (null);
  /** @type {Map<string, Mark>} By "row,column". */
  let marks = new Map();
  let cursor = { row: 0, column: 0 };
  let painted = "";

  /** @param {Cell} cell @param {Cell | undefined} next In its row. */
  function drawn([row, column, text, isValue, hidden], next) {
    const [box, mark] = [layout.box(row, column), marks.get(`${row},${column}`)];
    const isMerged = layout.mergeFrom.has(`${row},${column}`);
    const looks = [
      "cell",
      isValue && "number",
      isMerged && "merged",
      hidden && "concealed",
      mark && `marked ${mark.look}`,
    ];
    const attributes = {
      class: looks.filter(Boolean).join(" "),
      "data-cell": address({ row, column }),
      "data-sign": mark?.sign,
      title: mark?.words ?? text,
      click: () => choose({ row, column }),
    };
    const { width, ...corner } = box;
    const runsOn = !isValue && !isMerged;
    const room = (next ? layout.left(next[1]) : layout.edges[layout.edges.length - 1]) - box.left;
    return placed(h("div", attributes, text), runsOn ? { ...corner, "min-width": width, "max-width": room } : box);
  }

  /** @param {number[]} rows @param {number} first @param {number} last The columns in view. */
  function cellsIn(rows, first, last) {
    const inRows = rows.flatMap((row) =>
      (layout.byRow.get(row) ?? []).flatMap((cell, index, all) => {
        const reaches = (all[index + 1]?.[1] ?? Infinity) > first;
        return reaches && cell[1] <= last ? [drawn(cell, all[index + 1])] : [];
      }),
    );
    const fromAbove = layout.merges.filter(([[top], [bottom]]) => top < rows[0] && bottom >= rows[0]);
    const hanging = fromAbove.map(([[row, column]]) => layout.cellAt(row, column));
    return [...hanging.flatMap((cell) => (cell ? [drawn(cell, undefined)] : [])), ...inRows];
  }

  function paint() {
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = scroller;
    const from = Math.max(0, (Math.floor(scrollTop / ROW / BLOCK) - 1) * BLOCK);
    const rows = layout.rows.slice(from, from + Math.ceil(clientHeight / ROW) + 3 * BLOCK);
    const left = Math.max(0, search(layout.edges, scrollLeft) - 2);
    const columns = layout.columns.slice(left, search(layout.edges, scrollLeft + clientWidth) + 3);
    const view = [from, rows.length, left, columns.length].join();
    if (view === painted) return;
    painted = view;
    const across = columns.map((_, at) => ({
      left: layout.edges[left + at],
      width: layout.edges[left + at + 1] - layout.edges[left + at],
    }));
    columnHeads.replaceChildren(...columns.map((column, at) => placed(h("div", {}, letters(column)), across[at])));
    rowHeads.replaceChildren(...rows.map((row, at) => placed(h("div", {}, row + 1), { top: (from + at) * ROW })));
    const down = { top: from * ROW, height: rows.length * ROW };
    const rules = across.map((box) => placed(h("div", { class: "rule" }), { ...box, ...down }));
    body.replaceChildren(...rules, ...cellsIn(rows, columns[0], columns[columns.length - 1]), frame);
  }

  function describe() {
    const cell = layout.cellAt(cursor.row, cursor.column);
    const [row, column] = cell ?? [cursor.row, cursor.column];
    const words = [marks.get(`${row},${column}`)?.words, cell?.[4] && "It is hidden in the workbook."];
    placed(frame, layout.box(row, column));
    readout.replaceChildren(
      h("b", {}, address({ row, column })),
      h("span", {}, cell?.[2]),
      h("i", {}, words.filter(Boolean).join(" ")),
    );
  }

  /** @param {Position} position @param {ScrollLogicalPosition} block */
  function moveTo(position, block) {
    cursor = position;
    describe();
    frame.scrollIntoView({ block, inline: "nearest" });
    paint();
  }

  /** @param {Position} position */
  function choose(position) {
    cursor = position;
    describe();
    const cell = layout.cellAt(position.row, position.column);
    if (cell) pick({ row: cell[0], column: cell[1] });
  }

  scroller.addEventListener("scroll", paint, { passive: true });
  new ResizeObserver(paint).observe(scroller);
  scroller.addEventListener("keydown", (event) => {
    const move = MOVES[event.key];
    if (move) {
      const row = moved(layout.rows, cursor.row, move[0]);
      moveTo({ row, column: moved(layout.columns, cursor.column, move[1]) }, "nearest");
    } else if (event.key === "Enter" || event.key === " ") choose(cursor);
    else return;
    event.preventDefault();
  });
  scroller.style.setProperty("--gutter", `${GUTTER}px`);
  scroller.style.setProperty("--row", `${ROW}px`);

  return {
    elements: [readout, scroller],
    /** @param {Tab | null} shownTab @param {Map<string, Mark>} shownMarks */
    show(shownTab, shownMarks) {
      if (shownTab === tab && shownMarks === marks) return;
      if (shownTab !== tab) {
        layout = new Layout(shownTab ?? { cells: [], merges: [] });
        placed(body, { width: layout.edges[layout.edges.length - 1], height: layout.rows.length * ROW });
        cursor = { row: 0, column: 0 };
        scroller.scrollTo(0, 0);
      }
      [tab, marks, painted] = [shownTab, shownMarks, ""];
      paint();
      describe();
    },
    /** @param {Position} position */
    reveal(position) {
      const top = layout.box(position.row, position.column).top - scroller.scrollTop;
      moveTo(position, top < ROW || top > scroller.clientHeight - 3 * ROW ? "center" : "nearest");
    },
  };
}
