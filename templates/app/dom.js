// Builds elements. A string is only ever text: the page's policy forbids making markup of one.

/** @import { Span } from "./types.js" */
/**
 * @typedef {Node | string | number | null | undefined | false} Leaf
 * @typedef {Leaf | readonly (Leaf | readonly (Leaf | readonly Leaf[])[])[]} Child
 * @typedef {Record<string, string | number | boolean | null | undefined | ((event: never) => unknown)>} Attributes
 */

/** @param {Child[]} children */
function nodes(children) {
  const leaves = /** @type {Leaf[]} */ (/** @type {unknown[]} */ (children).flat(4));
  return leaves.filter((leaf) => leaf || leaf === 0).map((leaf) => (leaf instanceof Node ? leaf : String(leaf)));
}

/**
 * A function is a listener for the event of that name.
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function dressed(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, /** @type {EventListener} */ (value));
    else if (value === true) element.setAttribute(name, "");
    else if (value || value === 0 || value === "") element.setAttribute(name, String(value));
  }
  for (const node of nodes(children)) element.append(node);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  return dressed(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
export function svg(tag, attributes = {}, ...children) {
  return dressed(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} tag @param {Child[]} children */
export function mathml(tag, ...children) {
  return dressed(document.createElementNS("http://www.w3.org/1998/Math/MathML", tag), {}, children);
}

/** @param {Child} label @param {() => unknown} click @param {Attributes} attributes */
export function button(label, click, attributes = {}) {
  return h("button", { type: "button", click, "data-focus": typeof label === "string" && label, ...attributes }, label);
}

/**
 * Buttons of which one is pressed.
 * @param {string} name
 * @param {[value: string, label: string][]} options
 * @param {string} chosen
 * @param {(value: string) => unknown} choose
 */
export function switcher(name, options, chosen, choose) {
  const buttons = options.map(([value, label]) =>
    button(label, () => choose(value), { "aria-pressed": String(value === chosen) }),
  );
  return h("div", { class: "switcher", role: "group", "aria-label": name }, buttons);
}

/**
 * @param {Attributes} attributes
 * @param {[value: string, label: string][]} options
 * @param {string} chosen
 * @param {(value: string) => unknown} choose
 */
export function menu(attributes, options, chosen, choose) {
  const items = options.map(([value, label]) => h("option", { value, selected: value === chosen }, label));
  const select = h("select", { "data-focus": attributes["aria-label"], ...attributes }, items);
  select.addEventListener("change", () => choose(select.value));
  return select;
}

/** @param {string} label @param {boolean} checked @param {(checked: boolean) => unknown} choose */
export function tick(label, checked, choose) {
  const box = h("input", { type: "checkbox", checked, "data-focus": label });
  box.addEventListener("change", () => choose(box.checked));
  return h("label", { class: "tick" }, box, label);
}

/** @param {string} kind @param {Child[]} headings @param {HTMLElement[]} rows */
export function table(kind, headings, rows) {
  const head = headings.map((heading) => h("th", { scope: "col" }, heading));
  return h("table", { class: kind }, h("thead", {}, h("tr", {}, head)), h("tbody", {}, rows));
}

/** Text with its symbols set as symbols. @param {Span[]} spans */
export function prose(spans) {
  return spans.map((span) =>
    typeof span === "string" ? span : h("var", {}, span.base, span.sub && h("sub", {}, span.sub)),
  );
}

/** Leaves the same text alone, which spares a layout. @param {Element} element @param {string} text */
export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * An element that is filled again only when what it shows has changed. The focus stays with its `data-focus`.
 * @template {HTMLElement} E
 * @param {E} element
 */
export function region(element) {
  /** @type {unknown[] | null} */
  let shown = null;
  return {
    element,
    /** @param {unknown[]} sources @param {() => Child} build */
    show(sources, build) {
      if (shown?.length === sources.length && sources.every((source, index) => source === shown?.[index])) return;
      shown = sources;
      const focus = element.contains(document.activeElement) && document.activeElement?.getAttribute("data-focus");
      element.replaceChildren(...nodes([build()]));
      const again = focus && element.querySelector(`[data-focus="${CSS.escape(focus)}"]`);
      if (again instanceof HTMLElement) again.focus({ preventScroll: true });
    },
  };
}
