// A figure of the package as SVG. It arrives laid out in points, with its labels placed.

import { svg } from "../dom.js";

/** @import { Drawing, Label, Shape, Span, Upright } from "../types.js" */

const LINE = 9.6;
const BASELINE = 7.2;
const MARGIN = 3;
/** @type {Record<string, [anchor: string, share: number]>} */
const SIDES = { left: ["start", 0], center: ["middle", 0.5], right: ["end", 1] };

/** @param {Span[]} spans */
function runs(spans) {
  const subscript = { class: "sub" };
  return spans.map((span) =>
    typeof span === "string" ? span : [svg("tspan", { class: "symbol" }, span.base), svg("tspan", subscript, span.sub)],
  );
}

/** @param {Shape | Label | Upright} item */
function shape(item) {
  if (item.kind === "label") {
    const [anchor, share] = SIDES[item.align];
    const x = item.x + share * item.width;
    return item.lines.map((line, index) =>
      svg("text", { x, y: item.y + BASELINE + index * LINE, "text-anchor": anchor }, runs(line)),
    );
  }
  if (item.kind === "upright") {
    const transform = `translate(${item.x + 2.5} ${item.y}) rotate(-90)`;
    return svg("text", { transform, "text-anchor": "middle" }, runs(item.text));
  }
  return svg(item.kind === "area" ? "polygon" : "polyline", { class: item.look, points: item.points.join(" ") });
}

/** @param {Drawing} figure @param {string} name */
export function drawing({ width, height, items }, name) {
  const viewBox = [-MARGIN, -MARGIN, width + 2 * MARGIN, height + 2 * MARGIN].join(" ");
  return svg("svg", { class: "drawing", viewBox, role: "img", "aria-label": name }, items.map(shape));
}
