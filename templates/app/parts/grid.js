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
/** So many rows are drawn beyond each end of the view. */
const SPARE = 15;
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
  /** The columns that are drawn. */
  let painted = "";
  /** @type {Map<number, HTMLElement[]>} The elements of each row that is drawn, by its position. */
  const strips = new Map();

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

  /** @param {number} row @param {number} first @param {number} last The columns in view. */
  function cellsIn(row, first, last) {
    return (layout.byRow.get(row) ?? []).flatMap((cell, index, all) => {
      const reaches = (all[index + 1]?.[1] ?? Infinity) > first;
      return reaches && cell[1] <= last ? [drawn(cell, all[index + 1])] : [];
    });
  }

  /** The headings and rules of the columns in view. @param {number} left The position of the first. @param {number[]} columns */
  function paintColumns(left, columns) {
    const across = columns.map((_, at) => ({
      left: layout.edges[left + at],
      width: layout.edges[left + at + 1] - layout.edges[left + at],
    }));
    columnHeads.replaceChildren(...columns.map((column, at) => placed(h("div", {}, letters(column)), across[at])));
    rowHeads.replaceChildren();
    body.replaceChildren(...across.map((box) => placed(h("div", { class: "rule" }), box)), frame);
    strips.clear();
  }

  /** @param {number} at The row's position. @param {number[]} columns */
  function paintRow(at, columns) {
    const row = layout.rows[at];
    const head = placed(h("div", {}, row + 1), { top: at * ROW });
    const drawnRow = [
      placed(h("div", { class: "line" }), { top: at * ROW }),
      ...cellsIn(row, columns[0], columns[columns.length - 1]),
    ];
    rowHeads.append(head);
    frame.before(...drawnRow);
    strips.set(at, [head, ...drawnRow]);
  }

  /** A row that stays in view is left as it is. */
  function paint() {
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = scroller;
    const left = Math.max(0, search(layout.edges, scrollLeft) - 2);
    const columns = layout.columns.slice(left, search(layout.edges, scrollLeft + clientWidth) + 3);
    if (painted !== columns.join()) paintColumns(left, columns);
    painted = columns.join();

    const from = Math.max(0, Math.floor(scrollTop / ROW) - SPARE);
    const to = Math.min(layout.rows.length, Math.ceil((scrollTop + clientHeight) / ROW) + SPARE);
    // A merged area hangs down from its first row.
    const hanging = layout.merges.filter(([[top], [bottom]]) => top < layout.rows[from] && bottom >= layout.rows[from]);
    const wanted = new Set(hanging.map(([[top]]) => search(layout.rows, top)));
    for (let at = from; at < to; at += 1) wanted.add(at);
    for (const [at, elements] of strips) {
      if (wanted.has(at)) continue;
      elements.forEach((element) => element.remove());
      strips.delete(at);
    }
    for (const at of wanted) if (!strips.has(at)) paintRow(at, columns);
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
