// All that the program asks of the browser. `src/platform/browser/page.rs` declares it.

import { showFailure } from "./cover.js";
import { endVisit } from "./storage.js";

export * from "./clipboard.js";
export * from "./exports.js";
export * from "./files.js";
export * from "./storage.js";

/** @type {(() => void)[]} */
const waiting = [];
// A timer would wait 4 ms at least, and a whole second in a hidden tab.
const turns = new MessageChannel();
turns.port1.onmessage = () => waiting.shift()?.();
let hasCrashed = false;

/**
 * Resolves once the browser has seen to its own events.
 * @param {string} name Of the work, for whoever times it.
 * @returns {Promise<void>}
 */
export function nextTurn(name) {
  return new Promise((resolve) => {
    if (hasCrashed) return;
    waiting.push(resolve);
    turns.port2.postMessage(name);
  });
}

/** @param {unknown} cause */
export function crashed(cause) {
  hasCrashed = true;
  waiting.length = 0;
  if (!globalThis.document) return postMessage({ failure: `internal error: ${cause}` });
  const words = "Shockscope has stopped on an internal error. Reload to go on with your work.";
  showFailure(words, cause, () => {
    endVisit();
    history.replaceState(null, "", address());
    endVisit();
    location.reload();
  });
}

/** The site's own, without any link. */
export function address() {
  return location.href.split("#")[0];
}

/** @param {string} title */
export function setTitle(title) {
  document.title = title;
}

/**
 * Where that is refused, a presentation fills its frame.
 * @param {boolean} wanted
 */
export function setFullscreen(wanted) {
  if (wanted && document.fullscreenEnabled) document.body.requestFullscreen().catch(() => {});
  if (!wanted && document.fullscreenElement) document.exitFullscreen().catch(() => {});
}
