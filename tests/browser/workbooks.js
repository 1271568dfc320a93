// Small workbooks, made for a test.

import { strToU8, zipSync } from "fflate";
import { letters } from "../../templates/app/places.js";

/** @typedef {{name: string, rows: (string | number)[][], merges?: string[]}} Sheet */

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** @param {string} text */
function escaped(text) {
  return text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** @param {string | number} value @param {string} address */
function cell(value, address) {
  if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
  return value && `<c r="${address}" t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
}

/** @param {Sheet} sheet */
function worksheet({ rows, merges = [] }) {
  const lines = rows.map((values, row) => {
    const cells = values.map((value, column) => cell(value, `${letters(column)}${row + 1}`));
    return `<row r="${row + 1}">${cells.join("")}</row>`;
  });
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join("");
  return `<worksheet xmlns="${MAIN}"><sheetData>${lines.join("")}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
}

/** @param {[type: string, target: string][]} links */
function relations(links) {
  const lines = links.map(
    ([type, target], at) => `<Relationship Id="r${at}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${lines.join("")}</Relationships>`;
}

/** @param {Sheet[]} sheets */
export function xlsx(...sheets) {
  const listed = sheets.map(({ name }, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="r${at}"/>`);
  const parts = [
    ["[Content_Types].xml", '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>'],
    ["_rels/.rels", relations([["officeDocument", "xl/workbook.xml"]])],
    [
      "xl/workbook.xml",
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${listed.join("")}</sheets></workbook>`,
    ],
    ["xl/_rels/workbook.xml.rels", relations(sheets.map((_, at) => ["worksheet", `worksheets/sheet${at}.xml`]))],
    ...sheets.map((sheet, at) => [`xl/worksheets/sheet${at}.xml`, worksheet(sheet)]),
  ];
  return zipSync(Object.fromEntries(parts.map(([name, text]) => [name, strToU8(text)])));
}

/** A wall on one tab, and on another 50,000 numbers that each spell their own row and column. */
export function large() {
  const numbers = Array.from({ length: 2000 }, (_, row) =>
    Array.from({ length: 25 }, (__, at) => 100 * (row + 1) + at),
  );
  const wall = [
    ["Soil friction angle", 34],
    ["kh", 0.1],
  ];
  return xlsx({ name: "Wall", rows: wall }, { name: "Survey", rows: numbers });
}
