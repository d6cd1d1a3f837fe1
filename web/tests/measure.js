// Times the solver in a page beside the desktop's, and the longest that any work holds the page.
// Usage: cargo bench --bench window solving > times; npm run measure < times

import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { desktop, eventually, launch, link, serve, Visitor } from "./site.js";

const RUNS = 5;

/** @typedef {{ name: string, from: number, to: number }} Turn */

/** Runs in the page. It notes each turn of work. */
function timeTurns() {
  /** @type {Turn[]} */
  const turns = [];
  const set = /** @type {(this: MessagePort, handler: unknown) => void} */ (
    Object.getOwnPropertyDescriptor(MessagePort.prototype, "onmessage")?.set
  );
  Object.defineProperty(MessagePort.prototype, "onmessage", {
    set(handler) {
      set.call(this, async (/** @type {MessageEvent} */ { data: name }) => {
        const from = performance.now();
        handler();
        // The turn is one of the next few microtasks. A later event could come after a frame.
        for (let microtask = 0; microtask < 20; microtask++) await null;
        turns.push({ name, from, to: performance.now() });
      });
    },
  });
  // Frames are built, but not painted: that is done in software here, on the solver's processor.
  Object.assign(WebGL2RenderingContext.prototype, { clear() {}, drawElements() {} });
  Object.assign(window, { turns });
}

/** Opens a link. Gives the solver's time for it, and the longest turn until all else is done too. */
async function timeRun(/** @type {Visitor} */ visitor, /** @type {string} */ hash) {
  const { page } = visitor;
  await page.evaluate(`turns.length = 0; location.hash = "${hash}"`);
  await visitor.nextFrames();
  await visitor.press("End");
  /** @type {Turn[]} */
  const turns = await eventually("the work ends", async () => {
    const before = await page.evaluate("turns.length");
    await sleep(200);
    return page.evaluate(`turns.length === ${before} && turns`);
  });
  const length = (/** @type {Turn} */ { from, to }) => to - from;
  const solving = turns.filter(({ name }) => name === "solver").map(length);
  return {
    time: solving.reduce((sum, turn) => sum + turn),
    longest: Math.max(...turns.map(length)),
  };
}

const lines = (await text(process.stdin)).matchAll(/^(\S+) +N = (\w+) +([\d.]+)$/gm);
const [site, browser] = await Promise.all([serve(), launch()]);
const visitor = await Visitor.of(browser, { viewport: { width: 1280, height: 720 } });
await visitor.page.addInitScript(timeTurns);
await visitor.open(site);

const rows = [];
for (const [, preset = "", cells, native] of lines) {
  const { lesson, compare, ...scenario } = JSON.parse(desktop("presets", preset));
  if (cells !== "own") scenario.particles = Number(cells);
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    // The same problem again would not be solved again.
    const viscosity = (scenario.viscosity ?? 1) + 1e-9 * (run + 1);
    runs.push(await timeRun(visitor, link({ ...scenario, viscosity })));
  }
  const page = Math.min(...runs.map(({ time }) => time));
  console.error(`${preset}: ${page.toFixed(1)} ms`);
  rows.push({
    preset,
    N: scenario.particles,
    "desktop, ms": Number(native),
    "page, ms": Number(page.toFixed(1)),
    ratio: Number((page / Number(native)).toFixed(2)),
    "longest turn, ms": Math.round(Math.max(...runs.map(({ longest }) => longest))),
  });
}
await browser.close();
console.table(rows.sort((one, other) => one.ratio - other.ratio));
console.log(`The median ratio is ${rows[rows.length >> 1]?.ratio}.`);
