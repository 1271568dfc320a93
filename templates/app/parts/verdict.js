// A verdict, in words and a sign as well as a colour.

import { h, region } from "../dom.js";
import * as feeds from "../feeds.js";
import { drawing } from "./drawing.js";

/** @import { Job } from "../state.js" */
/** @import { Verdict } from "../types.js" */

/** @type {Record<string, string>} */
const SIGNS = { good: "✓", error: "✕", warning: "!", note: "=", open: "?" };

/** @param {Verdict} verdict */
export function badge({ tone, word, text }) {
  const sign = h("span", { class: "sign", "aria-hidden": "true" }, SIGNS[tone]);
  return h("strong", { class: `badge ${tone}`, title: text }, sign, word);
}

/** @param {Verdict} verdict */
export function banner(verdict) {
  return h("div", { class: `banner ${verdict.tone}` }, badge(verdict), h("span", {}, verdict.text));
}

/** The sketch and the verdict, at the foot of the screens that are about something else. */
export function glance() {
  const { element, show } = region(h("a", { class: "glance", href: "#wall", title: "Go to the wall" }));
  return {
    element,
    /** @param {Job} job */
    show(job) {
      const wall = feeds.wall(job).answer;
      show([wall], () => [
        wall?.shown?.sketch && drawing(wall.shown.sketch, "Sketch of the wall"),
        wall && h("div", {}, h("h2", {}, "The wall"), badge(wall.verdict), h("p", {}, wall.verdict.text)),
      ]);
    },
  };
}
