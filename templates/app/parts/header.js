// The bar above every screen: the screens, the job's name and its verdict.

import { catalogue } from "../catalogue.js";
import { h, region } from "../dom.js";
import * as feeds from "../feeds.js";
import { passing, state } from "../state.js";
import { badge } from "./verdict.js";

/** @param {string[]} screens @param {(screen: string) => boolean} canShow */
export function header(screens, canShow) {
  const links = region(h("nav", { "aria-label": "Screens" }));
  const job = region(h("div", { class: "job" }));
  const brand = h(
    "span",
    { class: "brand", title: catalogue.program },
    h("img", { src: "icon.svg", alt: "" }),
    "seiswall",
  );

  /** @param {string} screen @param {string} current @param {number} questions */
  function link(screen, current, questions) {
    const attributes = canShow(screen)
      ? { href: `#${screen}`, "aria-current": screen === current && "page", "data-focus": screen }
      : {
          "aria-disabled": "true",
          title: screen === "sheet" ? "Drop a workbook first" : "Start with a wall or a file",
        };
    const count = screen === "sheet" && questions > 0 && h("span", { class: "count", title: "Questions" }, questions);
    return h("a", attributes, screen[0].toUpperCase() + screen.slice(1), count);
  }

  return {
    element: h("header", {}, brand, links.element, job.element),
    /** @param {string} current */
    show(current) {
      const wall = state.job && feeds.wall(state.job).answer;
      const [title, questions] = [state.job?.title, wall?.questions ?? 0];
      const name = title ? `${title} – seiswall` : "seiswall";
      if (document.title !== name) document.title = name;
      links.show([current, state.job?.id, questions], () => screens.map((screen) => link(screen, current, questions)));
      job.show([title, JSON.stringify(wall?.verdict), passing.reading], () => [
        h("span", { class: "name" }, passing.reading ? `Reading ${passing.reading}…` : title),
        wall && badge(wall.verdict),
      ]);
    },
  };
}
