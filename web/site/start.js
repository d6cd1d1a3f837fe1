// Loads the program, starts the window, and passes the page's events on to it.

import { showFailure, showLoaded, uncover } from "./cover.js";
import { beginVisit, crashed, setProgram } from "./page.js";
import load, { keepWork, openFiles, openLink, start } from "./shockscope.js";

/** The window's keys that the browser would act on too: alone, and with Ctrl. */
const OWN_KEYS = ["F1", "F11", "Home", "End", "PageUp", "PageDown"];
const OWN_LETTERS = ["b", "e", "i", "k", "y", "z"];

function hasWebGl() {
  return ["webgl2", "webgl"].some((kind) => document.createElement("canvas").getContext(kind));
}

/** The smallest program with a vector instruction. */
function hasWebAssembly() {
  const bytes = Uint8Array.from(atob("AGFzbQEAAAABBQFgAAF7AwIBAAoIAQYAQQD9Dws="), (it) =>
    it.charCodeAt(0),
  );
  return globalThis.WebAssembly?.validate(bytes);
}

/** Compiles it as it comes, whichever type the server gives it. */
async function fetchProgram() {
  const response = await fetch(new URL("shockscope_bg.wasm", import.meta.url));
  if (!response.ok) throw new Error(`The server answered ${response.status} for ${response.url}`);
  let bytes = 0;
  const counter = new TransformStream({
    transform(chunk, controller) {
      bytes += chunk.length;
      showLoaded(bytes);
      controller.enqueue(chunk);
    },
  });
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(
    new Response(response.body?.pipeThrough(counter), { headers }),
  );
}

/** @param {KeyboardEvent} event */
function keepKeyFromBrowser(event) {
  const isOwn =
    event.ctrlKey || event.metaKey
      ? OWN_LETTERS.includes(event.key) && !event.shiftKey && !event.altKey
      : OWN_KEYS.includes(event.key);
  if (isOwn) event.preventDefault();
}

/** @param {HTMLCanvasElement} canvas */
function listen(canvas) {
  addEventListener("keydown", keepKeyFromBrowser, true);
  addEventListener("hashchange", () => openLink(location.hash));
  // The browser then asks before it leaves.
  addEventListener("beforeunload", (event) => keepWork() || event.preventDefault());
  addEventListener("pagehide", keepWork);
  // A tablet may end a hidden page with no further word.
  document.addEventListener("visibilitychange", keepWork);
  const drop = (/** @type {DragEvent} */ event) => {
    event.preventDefault();
    event.stopPropagation();
    openFiles([...(event.dataTransfer?.files ?? [])]);
  };
  addEventListener("drop", drop, true);
  canvas.addEventListener("webglcontextlost", () => {
    showFailure("The browser has taken the graphics away. Reload the page to go on.");
  });
  // Running out of memory or of stack is no panic, nor is an error thrown through the program.
  const notice = (/** @type {unknown} */ error) => {
    if (error instanceof Error && /wasm/.test(error.stack ?? "")) crashed(error);
  };
  addEventListener("error", (event) => notice(event.error));
  addEventListener("unhandledrejection", (event) => notice(event.reason));
}

async function main() {
  const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
  const [program, reloaded] = await Promise.all([fetchProgram(), beginVisit()]);
  setProgram(program);
  await load({ module_or_path: program });
  // A frame must not take the keys from the page around it, and eframe asks for them as it starts.
  document.body.inert = window !== top;
  await start(canvas, location.hash, reloaded).finally(() => {
    document.body.inert = false;
  });
  listen(canvas);
  uncover();
  if (window === top) canvas.focus();
}

if (!hasWebGl()) {
  showFailure(
    "Shockscope needs WebGL, which this browser lacks or has switched off. " +
      "Switch on graphics acceleration in its settings, or try another browser.",
  );
} else if (!hasWebAssembly()) {
  showFailure("Shockscope needs WebAssembly with SIMD. Please use a browser from 2023 or later.");
} else {
  main().catch((error) =>
    showFailure("Shockscope could not be loaded. Try reloading the page.", error),
  );
}
