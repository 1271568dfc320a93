// The tables of checks, results and cases. Each number opens its steps.

import { button, h, prose, table } from "../dom.js";
import { changeJob } from "../state.js";

/** @import { Cases, Check, CheckTable, Headlines, Span, TabledCheck } from "../types.js" */
/** @typedef {(step: string) => void} Opener */

/** @param {string} status */
function toneOf(status) {
  return { PASS: "good", FAIL: "error" }[status] ?? "open";
}

/** @param {{step: string, text: string}} value @param {Opener} open */
function opening({ step, text }, open) {
  return button(text, () => open(step), { class: "value", "data-focus": step, title: `Show the steps of ${step}` });
}

/** @param {Span[][]} notes */
function footnotes(notes) {
  return notes.map((note) => h("p", { class: "footnote" }, prose(note)));
}

/** @param {Check} check */
function gauge({ utilisation, status }) {
  const bar = h("span", { class: "gauge", "aria-hidden": "true" });
  bar.style.setProperty("--used", utilisation ?? (status === "FAIL" ? "2" : "0"));
  return bar;
}

/** @param {Check[]} checks @param {Opener} open */
export function checkList(checks, open) {
  const rows = checks.map((check) =>
    h(
      "tr",
      { class: toneOf(check.status) },
      h("th", { scope: "row" }, check.name, check.caveat && h("small", {}, check.caveat)),
      h("td", {}, opening(check.provided, open)),
      h("td", { class: "required" }, [check.required, check.unit].join(" ")),
      h("td", { class: "used" }, gauge(check), h("span", { class: "share" }, check.utilisation)),
      h("td", { class: "status" }, check.status),
    ),
  );
  return rows.length > 0 && table("checks", ["Check", "Value", "Limit", "Utilisation", ""], rows);
}

/** @param {CheckTable} checks @param {Opener} open */
export function checkTable({ limits, rows, legend }, open) {
  /** @param {TabledCheck | null} check */
  const cell = (check) => h("td", { class: check && toneOf(check.status) }, check ? opening(check, open) : "–");
  const lines = rows.map((row) => h("tr", {}, h("th", { scope: "row" }, row.combination), row.cells.map(cell)));
  return [table("combinations", ["Combination", ...limits], lines), footnotes([[legend]])];
}

/** @param {Headlines} headlines @param {Opener} open */
export function headlineTable({ columns, rows, notes }, open) {
  const lines = rows.map(({ label, values, unit }) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, prose(label)),
      values.map((value) => h("td", { class: !value?.exists && "absent" }, value && opening(value, open))),
      h("td", { class: "unit" }, unit),
    ),
  );
  return [table("headlines", ["Result", ...columns, ""], lines), footnotes(notes)];
}

/** @param {Cases} cases @param {number} shown */
export function caseTable({ headings, rows, notes }, shown) {
  const lines = rows.map(({ case: index, cells: [name, ...cells], fails }) => {
    const attributes = { class: "value", "data-focus": `case-${index}`, "aria-pressed": String(index === shown) };
    const pick = button(name, () => changeJob({ case: index }), attributes);
    const rest = cells.map((cell) => h("td", {}, cell));
    return h("tr", { class: fails && "error", "aria-current": index === shown && "true" }, h("th", {}, pick), rest);
  });
  return [table("cases", headings.map(prose), lines), footnotes(notes)];
}
