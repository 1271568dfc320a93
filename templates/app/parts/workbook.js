// A dropped workbook: its tabs, its grid, and the key to the marks on its cells.

import { inputNamed } from "../catalogue.js";
import { button, h, region } from "../dom.js";
import * as feeds from "../feeds.js";
import { address } from "../places.js";
import { changeJob, state } from "../state.js";
import { grid } from "./grid.js";

/** @import { Job } from "../state.js" */
/** @import { Place, ReadCell } from "../types.js" */
/** @import { Mark } from "./grid.js" */
/** @typedef {{at: Place, look: string, words: string}} Marked */

/** Each mark has a sign of its own, so that none rests on colour. @type {Record<string, [sign: string, name: string]>} */
const LOOKS = {
  exact: ["●", "read for certain"],
  formula: ["ƒ", "proved by a formula"],
  label: ["○", "read by its label"],
  likely: ["?", "likely"],
  faulty: ["!", "cannot be used"],
  agrees: ["✓", "agrees"],
  close: ["≈", "close"],
  differs: ["✕", "differs"],
  audited: ["!", "formula at fault"],
};

/** @param {string} look */
export function swatch(look) {
  return h("span", { class: `swatch marked ${look}`, title: LOOKS[look][1] }, LOOKS[look][0]);
}

/** @param {ReadCell} cell @returns {Marked} */
export function markOfInput({ at, key, evidence }) {
  return { at, look: evidence, words: `${inputNamed(key).label}: ${LOOKS[evidence][1]}.` };
}

/** @param {(place: Place) => void} pick */
export function workbook(pick) {
  let sheet = "";
  const cells = grid((position) => pick({ sheet, ...position }));
  const tabs = region(h("div", { class: "tabs", role: "group", "aria-label": "Tabs of the workbook" }));
  const key = region(h("div", { class: "key" }));
  /** @type {{marked: Marked[], sheet: string, marks: Map<string, Mark>} | null} */
  let indexed = null;
  /** The place to go to once its tab has come. */
  let wanted = /** @type {Place | null} */ (null);

  /** The later of two marks on a cell stands. @param {Marked[]} marked */
  function marksOnTab(marked) {
    if (indexed?.marked !== marked || indexed.sheet !== sheet) {
      const here = marked.filter(({ at }) => at.sheet === sheet);
      const marks = new Map(
        here.map(({ at, look, words }) => [`${at.row},${at.column}`, { look, words, sign: LOOKS[look][0] }]),
      );
      indexed = { marked, sheet, marks };
    }
    return indexed.marks;
  }

  /** @param {Place} place */
  function reveal(place) {
    wanted = place;
    changeJob({ tab: state.job?.file?.tabs.findIndex((tab) => tab.name === place.sheet) });
  }

  return {
    element: h(
      "section",
      { class: "workbook", "aria-label": "Workbook" },
      cells.elements,
      h("div", { class: "foot" }, tabs.element, key.element),
    ),
    reveal,
    /** The name of the tab that is shown. */
    sheet: () => sheet,
    /** A cell's address, which leads to it. @param {Place} place */
    link(place) {
      const title = `Show it${place.sheet && ` on ${place.sheet}`}`;
      return button(address(place), () => reveal(place), { class: "plain", title });
    },
    /** @param {Job} job @param {Marked[]} marked */
    show({ file, tab }, marked) {
      if (!file) return;
      const likeliest = file.tabs.findIndex(({ name, hidden }) => (marked[0] ? name === marked[0].at.sheet : !hidden));
      const index = Math.max(0, tab ?? likeliest);
      sheet = file.tabs[index]?.name ?? "";
      const { answer } = feeds.cells(file.id, index);
      cells.show(answer, marksOnTab(marked));
      if (answer && wanted?.sheet === sheet) {
        cells.reveal(wanted);
        wanted = null;
      }
      tabs.show([file.id, index], () =>
        file.tabs.map(({ name, hidden }, at) => {
          const label = `${name || file.name}${hidden ? " (hidden)" : ""}`;
          return button(label, () => changeJob({ tab: at }), { "aria-pressed": String(at === index) });
        }),
      );
      key.show([marked], () => {
        const used = Object.keys(LOOKS).filter((look) => marked.some((mark) => mark.look === look));
        return used.map((look) => h("span", {}, swatch(look), LOOKS[look][1]));
      });
    },
  };
}
