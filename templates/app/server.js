// Talks to the program. Addresses are relative, so each carries this run's token.

/** @import { Message, Upload } from "./types.js" */
/**
 * An answer, or the faults that stand in its place.
 * @template T
 * @typedef {{answer: T | null, faults: Message[] | null}} Outcome
 */

/** @type {Message} */
export const GONE = {
  level: "error",
  code: "not-running",
  text: "seiswall is not running.",
  hint: "Its window may have been closed. Start it again, and it opens a new page.",
};

const RETRY_MS = 2000;

/** @template T @param {string} path @param {BodyInit} [body] @returns {Promise<Outcome<T>>} */
export async function send(path, body) {
  try {
    const response = await fetch(`api/${path}`, { method: body === undefined ? "GET" : "POST", body });
    const json = await response.json();
    return response.ok ? { answer: json, faults: null } : { answer: null, faults: json.messages };
  } catch {
    return { answer: null, faults: [GONE] };
  }
}

/** @param {File} file @param {boolean} isRecord Otherwise its contents say what it is. @returns {Promise<Outcome<Upload>>} */
export async function upload(file, isRecord) {
  const bytes = await file.arrayBuffer().catch(() => null);
  if (bytes) return send(`${isRecord ? "record" : "file"}/${encodeURIComponent(file.name.toWellFormed())}`, bytes);
  const hint = "Drop files, not a folder. Check that no program has locked it.";
  const fault = { level: "error", code: "cannot-read", place: file.name, text: "It cannot be read.", hint };
  return { answer: null, faults: [fault] };
}

/**
 * Holds a request open, by which the program knows that a tab is. A browser allows few, so the tabs share one.
 * @param {(isRunning: boolean) => void} tell
 */
export function stayPresent(tell) {
  return navigator.locks.request(location.pathname, async () => {
    for (;;) {
      const response = await fetch("api/presence").catch(() => null);
      tell(Boolean(response?.ok));
      await response?.text().catch(() => null);
      await new Promise((resume) => setTimeout(resume, RETRY_MS));
    }
  });
}
