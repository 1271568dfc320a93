// A button that downloads a file, which may be pressed before the file is ready.

import { h } from "../dom.js";
import { redraw } from "../state.js";

/** @import { Job } from "../state.js" */
/** @import { Link } from "../types.js" */

/** @param {string} label @param {Link | undefined} link @param {boolean} isMain */
export function download(label, link, isMain) {
  const target = link ? { href: link.address, download: link.name } : { "aria-disabled": "true" };
  const attributes = {
    class: isMain ? "button download primary" : "button download",
    "data-focus": label,
    "aria-label": `Download the ${label.toLowerCase()}`,
    ...target,
  };
  return h("a", attributes, h("b", {}, `↓ ${label}`), h("small", {}, link?.name ?? "…"));
}

/** @param {PointerEvent} event */
function downloadAt({ button, target }) {
  return button === 0 && target instanceof Element ? target.closest("a.download") : null;
}

/**
 * A press that leaves a field of the title block changes the job, so the file that was pressed is gone before the click.
 * Gives a function for after each redraw, which starts that download once the new file is there.
 * @param {HTMLElement} holder
 */
export function patientDownloads(holder) {
  /** @type {Element | null} */
  let pressed = null;
  /** @type {{label: string, job?: Job} | null} */
  let awaited = null;
  holder.addEventListener("pointerdown", (event) => (pressed = downloadAt(event)));
  holder.addEventListener("pointerup", (event) => {
    const released = downloadAt(event);
    const label = released?.getAttribute("data-focus");
    const isOrdinaryClick = released === pressed && released?.hasAttribute("href");
    if (!label || label !== pressed?.getAttribute("data-focus") || isOrdinaryClick) return;
    awaited = { label };
    redraw();
  });
  return (/** @type {Job} */ job) => {
    if (!awaited) return;
    awaited.job ??= job;
    const link = holder.querySelector(`a.download[data-focus="${awaited.label}"]`);
    // A later change, or a refusal, withdraws the wish.
    if (awaited.job !== job || !(link instanceof HTMLAnchorElement)) awaited = null;
    else if (link.href) {
      awaited = null;
      link.click();
    }
  };
}
