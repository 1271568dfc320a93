// Sheet: what was read from the workbook, and its open questions, which a click on a cell answers.

import { catalogue, inputNamed } from "../catalogue.js";
import { button, counted, h, menu, region, table, tick } from "../dom.js";
import * as feeds from "../feeds.js";
import { saveMap } from "../files.js";
import { answer, questionCard } from "../parts/cards.js";
import { messages } from "../parts/messages.js";
import { banner, glance } from "../parts/verdict.js";
import { markOfInput, swatch, workbook } from "../parts/workbook.js";
import { pointer } from "../places.js";
import { changeJob, changePairs, state } from "../state.js";

/** @import { Job } from "../state.js" */
/** @import { Marked } from "../parts/workbook.js" */
/** @import { Card, Place, ReadInput, Reading } from "../types.js" */

/** The open questions, after any input that the user has chosen to point at. @param {Job} job @param {Reading} reading */
function cardsOf({ asking }, { cards }) {
  if (!asking || cards.some(({ key }) => key === asking)) return cards;
  return [
    { key: asking, why: "It is taken in place of what was read.", blocks: false, likely: [], none: "none" },
    ...cards,
  ];
}

/** @param {Job} job @param {Reading} reading @returns {Card | undefined} */
function askedOf(job, reading) {
  const cards = cardsOf(job, reading);
  return cards.find(({ key }) => key === job.asking) ?? cards[0];
}

/** @param {Place} place */
function pick(place) {
  if (!state.job) return;
  const { answer: reading, isFresh } = feeds.reading(state.job);
  // A second click must not answer a question that has not been shown yet.
  const asked = isFresh && reading && askedOf(state.job, reading);
  if (asked) answer(asked.key, pointer(place));
}

/** @param {Reading} reading */
function progress({ cards, messages: said }) {
  if (cards.some(({ blocks }) => blocks))
    return banner({ tone: "open", word: counted(cards.length, "question").toUpperCase(), text: "Nothing is guessed." });
  if (said.some(({ level }) => level === "error"))
    return banner({ tone: "error", word: "NOT READ", text: "See why below." });
  const isSure = cards.length === 0 && said.every(({ level }) => level === "note");
  return [
    banner({
      tone: isSure ? "good" : "warning",
      word: "READ",
      text: isSure ? "Nothing is left open." : "Look over what follows.",
    }),
    h(
      "div",
      { class: "actions" },
      h("a", { class: "button primary", href: "#wall" }, "See the results"),
      h("a", { class: "button", href: "#package" }, "Get the package"),
    ),
  ];
}

/** @param {Job} job */
function answers(job) {
  const lines = Object.entries(job.pairs).map(([key, value]) => {
    const { label } = inputNamed(key);
    const undo = button("undo", () => changePairs("pairs", { [key]: null }), {
      class: "plain",
      "aria-label": `Undo ${label}`,
    });
    return h("li", {}, h("span", {}, `${label}: `, h("b", {}, value.replace(/^@/, ""))), undo);
  });
  const save = button("Save the answers", () => saveMap(job), {
    title: "Drop the file with the next sheet of this layout",
  });
  return (
    lines.length > 0 && [
      h("div", { class: "heading" }, h("h2", {}, "Your answers"), save),
      h("ul", { class: "pairs" }, lines),
    ]
  );
}

/** @param {Reading} reading */
function confirmAll({ read, messages: said }) {
  const guessed = read.filter(({ evidence }) => evidence === "label").map(({ key, at }) => [key, pointer(at)]);
  const confirm = () => changePairs("pairs", Object.fromEntries(guessed));
  return said.some(({ code }) => code === "unconfirmed-input") && button("I have checked them: confirm all", confirm);
}

function otherInputs() {
  const options = catalogue.inputs.map(({ key, label }) => /** @type {[string, string]} */ ([key, label]));
  const name = "Point at another input";
  return menu({ "aria-label": name }, [["", `${name}…`], ...options], "", (key) => changeJob({ asking: key || null }));
}

export function sheetScreen() {
  const book = workbook(pick);
  const [asking, read] = [region(h("div")), region(h("div"))];
  const wall = glance();
  const side = h("aside", {}, h("div", { class: "scroll" }, asking.element, read.element), wall.element);
  /** @type {{reading: Reading | null, asked: string | undefined, marked: Marked[]}} */
  let held = { reading: null, asked: undefined, marked: [] };

  /** @param {ReadInput} input */
  function row({ key, value, at, evidence, proof }) {
    const { label } = inputNamed(key);
    const confirm = button("confirm", () => answer(key, pointer(at)), {
      class: "plain",
      "aria-label": `Confirm ${label}`,
    });
    const other = button("change", () => changeJob({ asking: key }), {
      class: "plain",
      "aria-label": `Change the cell of ${label}`,
    });
    return h(
      "tr",
      { title: proof && `Proved by the formula in ${proof}` },
      h("th", { scope: "row" }, swatch(evidence), label),
      h("td", {}, value),
      h("td", {}, book.link(at)),
      h("td", {}, evidence === "label" && [confirm, " "], other),
    );
  }

  /** @param {Job} job */
  function oneTab({ file, sheet }) {
    const label = sheet === null ? "Read only the tab that is shown" : `Read only the tab ${sheet}`;
    const choose = (/** @type {boolean} */ alone) => changeJob({ sheet: alone ? book.sheet() : null, case: null });
    return file && file.tabs.length > 1 && tick(label, sheet !== null, choose);
  }

  /** Lights the likely cells, and brings the first into view when the question changes. @param {Reading | null} reading @param {Card | undefined} asked */
  function mark(reading, asked) {
    if (reading === held.reading && asked?.key === held.asked) return;
    const likely = (asked?.likely ?? []).map(({ at, label }) => ({ at, look: "likely", words: `Likely: ${label}` }));
    if (asked?.faulty) likely.push({ at: asked.faulty, look: "faulty", words: "It cannot be used as it stands." });
    const isNew = asked?.key !== held.asked;
    held = { reading, asked: asked?.key, marked: [...(reading?.marks ?? []).map(markOfInput), ...likely] };
    if (isNew && likely[0]) queueMicrotask(() => book.reveal(likely[0].at));
    if (isNew) asking.element.parentElement?.scrollTo(0, 0);
  }

  return {
    element: h("div", { class: "screen two" }, book.element, side),
    /** @param {Job} job */
    show(job) {
      const { answer: reading, faults } = feeds.reading(job);
      const asked = reading ? askedOf(job, reading) : undefined;
      mark(reading, asked);
      book.show(job, held.marked);
      book.element.classList.toggle("picking", Boolean(asked));
      wall.show(job);
      asking.show([reading, faults, job.asking], () => [
        messages(faults ?? []),
        reading && progress(reading),
        reading &&
          h(
            "ul",
            { class: "cards" },
            cardsOf(job, reading).map((one) => questionCard(one, one.key === asked?.key, book.reveal)),
          ),
      ]);
      read.show([reading, job.pairs, job.sheet, job.asking], () => [
        answers(job),
        reading && [messages(reading.messages), confirmAll(reading)],
        reading && reading.read.length > 0 && table("read", ["What was read", "", "Cell", ""], reading.read.map(row)),
        h("div", { class: "actions" }, otherInputs(), oneTab(job)),
      ]);
    },
  };
}
