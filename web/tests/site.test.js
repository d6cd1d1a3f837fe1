// The site in headless Chromium, used as a student would. It needs `web/build` and `cargo build`.

import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync, inflateRawSync } from "node:zlib";
import { desktop, eventually, launch, link, SITE, serve, Visitor } from "./site.js";

const site = await serve();
const browser = await launch();
const scratch = mkdtempSync(join(tmpdir(), "shockscope-"));
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

const TUBE = {
  name: "<b>Stoß</b>",
  gamma: 1.4,
  particles: 200,
  boundary: "open",
  end_time: 0.4,
  initial: [
    { from: -1, to: 0, density: 3 },
    { from: 0, to: 1, density: 1 },
  ],
  view: { show: ["density"] },
};
/** Their places in the export dialog. */
const FORMATS = { png: 0, svg: 1, pdf: 2, gif: 3, state: 4 };
/** A stroke across the plot. @type {[number, number][]} */
const STROKE = [
  [500, 200],
  [600, 240],
  [700, 280],
];

/**
 * A test in which the console has no error, and nothing is asked of another host.
 * @param {string} name
 * @param {(visitor: Visitor) => Promise<void>} body
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
function visit(name, body, options) {
  test(name, async () => {
    const visitor = await Visitor.of(browser, options);
    try {
      await body(visitor);
      assert.deepEqual(visitor.faults, []);
    } finally {
      await visitor.leave();
    }
  });
}

/** Draws over the initial data with the mouse. */
async function draw(/** @type {Visitor} */ visitor) {
  await visitor.press("d");
  for (const [index, [x, y]] of STROKE.entries()) {
    await visitor.page.mouse.move(x, y);
    if (index === 0) await visitor.page.mouse.down();
    await visitor.nextFrames();
  }
  await visitor.page.mouse.up();
  await visitor.press("d");
  await visitor.shows("(edited)");
}

/** The plot at the end time, away from any notice. */
async function lastPlot(/** @type {Visitor} */ visitor) {
  await visitor.page.mouse.move(0, 0);
  await visitor.press("End");
  await visitor.rests();
  return visitor.page.screenshot({ clip: { x: 400, y: 60, width: 480, height: 300 } });
}

test("the site is under 4.5 MB gzipped", () => {
  const sizes = readdirSync(SITE).map((name) => gzipSync(readFileSync(SITE + name)).length);
  const size = sizes.reduce((sum, each) => sum + each);
  assert.ok(size > 1e6 && size < 4.5e6, `${size} bytes`);
});

visit("it shows its progress, plays, and is idle when paused", async (visitor) => {
  await visitor.open(site);
  assert.equal(await visitor.page.locator("progress").getAttribute("value"), "1");
  await visitor.page.locator("main").waitFor({ state: "hidden" });
  await visitor.press("End", "Home");
  await visitor.rests();
  const first = await visitor.picture();
  await visitor.press("Space");
  await eventually("the picture moves", async () => !first.equals(await visitor.picture()));
  const playing = await visitor.picture();
  await eventually("it moves on", async () => !playing.equals(await visitor.picture()));
  await visitor.press("End");
  await visitor.rests();
});

visit("an edit changes the picture, and a reload keeps it and the settings", async (visitor) => {
  await visitor.open(site + link(TUBE));
  await visitor.press("t");
  const before = await lastPlot(visitor);
  await draw(visitor);
  const edited = await lastPlot(visitor);
  assert.ok(!edited.equals(before));
  await visitor.page.reload();
  await visitor.shows("(edited)");
  assert.ok(edited.equals(await lastPlot(visitor)));

  await visitor.page.goto("about:blank");
  await visitor.open(site + link(TUBE));
  assert.deepEqual(
    (await visitor.scenario()).initial.length,
    2,
    "the link is the lecturer's again",
  );
  await visitor.page.goto("about:blank");
  await visitor.open(site);
  await visitor.press("Enter");
  await visitor.shows("Stoß</b> (edited)");
});

visit(
  "links open their scenarios, here and on the desktop",
  async (visitor) => {
    await visitor.open(`${site}#preset=dam-break`);
    await visitor.shows("Dam break");
    await visitor.page.goto(site + link(TUBE));
    await visitor.shows(TUBE.name);
    assert.equal(await visitor.page.locator("b").count(), 0);

    await visitor.press("Shift+L", "Enter");
    const read = () => visitor.page.evaluate(() => navigator.clipboard.readText());
    const copied = await eventually("a link is copied", read);
    const [address, packed = ""] = copied.split("#scenario=");
    assert.equal(address, site);
    assert.equal(
      JSON.parse(inflateRawSync(Buffer.from(packed, "base64url")).toString()).gamma,
      1.4,
    );
    assert.equal(JSON.parse(desktop("run", copied, "--json")).particles, 200);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

visit("a bad link opens nothing, and gets a message that stays until Esc", async (visitor) => {
  await visitor.open(`${site}#preset=dam-break`);
  await visitor.press("End");
  await visitor.rests();
  const plain = await visitor.picture();
  const withFile = link({ ...TUBE, initial: [{ file: "start.csv" }] });
  for (const bad of [
    link(TUBE).slice(0, -20),
    "#scen",
    withFile,
    link({ ...TUBE, particles: 1e6 }),
  ]) {
    await visitor.page.goto(site + bad);
    await visitor.rests();
    assert.match(await visitor.page.title(), /^Dam break/);
    assert.ok(!plain.equals(await visitor.picture()), bad);
    await visitor.press("Escape");
    await visitor.rests();
    assert.ok(plain.equals(await visitor.picture()), bad);
  }
});

visit("the address never promises another scenario than is on show", async (visitor) => {
  const tube = site + link(TUBE);
  await visitor.open(tube);
  await visitor.press("End");
  assert.equal(visitor.page.url(), tube);
  await draw(visitor);
  await eventually("the link is gone", async () => visitor.page.url() === site);
  await visitor.page.evaluate((address) => location.assign(address), tube);
  await visitor.shows("Stoß</b> —");

  await visitor.page.goto(tube.slice(0, -20));
  await visitor.page.reload();
  await visitor.shows("Two states");
  await visitor.press("End");
  await visitor.rests();
  const warned = await visitor.picture();
  await visitor.press("Escape");
  await visitor.rests();
  assert.ok(!warned.equals(await visitor.picture()), "a reload repeats a bad link's message");
});

visit("a frame leaves the keys to its page, and its edits outlast a reload", async (visitor) => {
  const frame = `<iframe src="${site}${link(TUBE)}" width="890" height="560"></iframe>`;
  const course = `<body style="margin: 0">${frame}<input autofocus>`;
  await visitor.open(new URL(`/course?${encodeURIComponent(course)}`, site).href);
  await visitor.nextFrames();
  assert.equal(await visitor.page.evaluate("document.activeElement.tagName"), "INPUT");
  await visitor.page.mouse.click(600, 14);
  await visitor.press("End");
  await draw(visitor);
  await visitor.page.reload();
  await visitor.shows("(edited)");
});

visit("a download has the desktop's numbers to rounding", async (visitor) => {
  await visitor.open(site + link(TUBE));
  await lastPlot(visitor);
  const { name, bytes } = await visitor.export(FORMATS.state);
  assert.match(name, /-state-t0_4\.csv$/);
  desktop("run", link(TUBE), "--out", join(scratch, name));
  const rows = (/** @type {Buffer} */ csv) => csv.toString().trim().split("\n");
  const [ours, theirs] = [rows(bytes), rows(readFileSync(join(scratch, name)))];
  assert.deepEqual([ours.length, ours[0]], [201, theirs[0]]);
  const numbers = (/** @type {string[]} */ rows) => rows.slice(1).join(",").split(",").map(Number);
  const expected = numbers(theirs);
  for (const [place, value] of numbers(ours).entries()) {
    assert.ok(Math.abs(value - expected[place]) < 1e-9, `${value} is not ${expected[place]}`);
  }
});

visit("figures are downloaded, and the picker opens one again", async (visitor) => {
  await visitor.open(site + link(TUBE));
  await visitor.press("End");
  const starts = { png: "\x89PNG", svg: "<svg", pdf: "%PDF", gif: "GIF89a" };
  for (const format of /** @type {const} */ (["png", "svg", "pdf", "gif"])) {
    const { name, bytes } = await visitor.export(FORMATS[format]);
    assert.ok(name.endsWith(format) && bytes.toString("latin1").startsWith(starts[format]), name);
    writeFileSync(join(scratch, `figure.${format}`), bytes);
  }
  // Asked for early, since a busy page is slow to hand its dialogs over.
  const chooser = visitor.page.waitForEvent("filechooser");
  await visitor.page.goto(`${site}#preset=dam-break`);
  await visitor.shows("Dam break");
  await visitor.press("Control+o");
  await (await chooser).setFiles(join(scratch, "figure.png"));
  await visitor.shows(TUBE.name);
});

visit("a scenario is dropped with its table", async (visitor) => {
  await visitor.open(site);
  await visitor.drop({
    "start.csv": "x,density\n0,2\n0.5,7.25\n1,2\n",
    "tube.json": JSON.stringify({ ...TUBE, initial: [{ file: "data/start.csv" }] }),
  });
  await visitor.shows(TUBE.name);
  assert.match(JSON.stringify((await visitor.scenario()).initial), /7\.25/);
});

visit("a run of hours, the gallery and a study all leave the page its turn", async (visitor) => {
  await visitor.open(site + link({ ...TUBE, particles: 1000, tau: 1e-7 }));
  await visitor.press("g", "Escape", "Control+k");
  const turns = async () => Number(await visitor.page.evaluate("counts.turns"));
  const before = await turns();
  await eventually("the work goes on, turn by turn", async () => (await turns()) > before + 20);
  await visitor.press("Escape", "s");
  await visitor.rests();
});

visit("even one long step is taken in turns", async (visitor) => {
  await visitor.open(site + link(TUBE));
  await visitor.press("End");
  await visitor.rests();
  const initial = [{ from: 0, to: 1, density: 1, velocity: "20*sin(20*x)" }];
  const method = { particles: 20_000, tau: 0.2, minimiser: "trust-region" };
  const slow = link({ ...TUBE, ...method, initial, boundary: "wall", end_time: 0.2 });
  // By this clock every turn is over at once. With no frames, only the solver takes any.
  await visitor.page.evaluate(`{
    const [before, request] = [counts.turns, requestAnimationFrame];
    requestAnimationFrame = (draw) => counts.turns > before + 5 ? 0 : request(draw);
    let time = performance.now();
    performance.now = () => time += 100;
    location.hash = "${slow}";
    window.before = before }`);
  await eventually("it yields", () => visitor.page.evaluate("counts.turns > before + 50"));
});

visit("pasting by the keys asks for no leave to read the clipboard", async (visitor) => {
  await visitor.open(site + link(TUBE));
  await visitor.page.evaluate(`navigator.clipboard.readText = () => console.error("asked")`);
  await visitor.press("End", "Control+c");
  await draw(visitor);
  await visitor.press("Control+v");
  await eventually("it is pasted", async () => !(await visitor.page.title()).includes("(edited)"));
});

visit("it asks before a reload loses edits that do not fit the storage", async (visitor) => {
  await visitor.open(site + link(TUBE));
  await visitor.press("End");
  await draw(visitor);
  await visitor.page.evaluate(`void (Storage.prototype.setItem = () => {
    throw new DOMException("full", "QuotaExceededError") })`);
  const asked = visitor.page.waitForEvent("dialog");
  await visitor.page.evaluate("setTimeout(() => location.reload())");
  assert.equal((await asked).type(), "beforeunload");
  await (await asked).dismiss();
  await visitor.shows("(edited)");
});

visit("the solver needs no frames", async (visitor) => {
  await visitor.open(site + link({ ...TUBE, particles: 1000, tau: 1e-7 }));
  await visitor.nextFrames();
  await visitor.page.evaluate("requestAnimationFrame = () => 0");
  const counts = () => visitor.page.evaluate("counts");
  const before = await counts();
  await eventually("it goes on", async () => (await counts()).turns > before.turns + 40);
  assert.ok((await counts()).drawn <= before.drawn + 1);
});

visit(
  "a finger draws",
  async (visitor) => {
    await visitor.open(site + link(TUBE));
    await visitor.press("End", "d");
    await visitor.rests();
    const screen = await visitor.page.context().newCDPSession(visitor.page);
    for (const [index, [x, y]] of STROKE.entries()) {
      const type = index === 0 ? "touchStart" : "touchMove";
      await screen.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x, y }] });
      await visitor.nextFrames();
    }
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await visitor.shows("(edited)");
  },
  { hasTouch: true, isMobile: true },
);

visit(
  "two fingers zoom, and edit nothing",
  async (visitor) => {
    await visitor.open(site + link(TUBE));
    await visitor.press("End");
    await visitor.rests();
    const axis = () =>
      visitor.page.screenshot({ clip: { x: 400, y: 400, width: 500, height: 130 } });
    const before = await axis();
    const screen = await visitor.page.context().newCDPSession(visitor.page);
    for (const [index, apart] of [20, 50, 90, 140].entries()) {
      await screen.send("Input.dispatchTouchEvent", {
        type: index === 0 ? "touchStart" : "touchMove",
        touchPoints: [-1, 1].map((side) => ({ x: 620 + side * apart, y: 250, id: 1 + side })),
      });
      await visitor.nextFrames();
    }
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await visitor.rests();
    assert.notDeepEqual(await axis(), before);
    assert.equal((await visitor.scenario()).name, TUBE.name);
  },
  { hasTouch: true, isMobile: true },
);

visit("it works in another site's frame, where storage is denied", async (visitor) => {
  await visitor.page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied for this document.", "SecurityError");
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  });
  const frame = `<body style="margin: 0"><iframe src="${site}${link(TUBE)}" width="890" height="590">`;
  await visitor.open(new URL(`/course?${encodeURIComponent(frame)}`, await serve()).href);
  await visitor.page.mouse.click(600, 14);
  await visitor.press("End");
  await draw(visitor);
  assert.match((await visitor.scenario()).name, /\(edited\)/);
});

visit("a crash gets a message, and a reload brings the work back", async (visitor) => {
  await visitor.open(site + link(TUBE));
  await visitor.press("End");
  await draw(visitor);
  // eframe panics if it finds no window.
  await visitor.page.evaluate(
    "void Object.defineProperty(Window, Symbol.hasInstance, {value: () => false})",
  );
  await visitor.page.mouse.move(500, 300);
  await visitor.page.getByText("internal error").waitFor();
  visitor.faults.length = 0;
  await visitor.page.getByRole("button", { name: "Reload" }).click();
  await visitor.page.locator("main").waitFor({ state: "hidden" });
  await visitor.shows("(edited)");
});

test("without WebGL it says so", async () => {
  const lacking = await launch("--disable-3d-apis");
  try {
    const { page } = await Visitor.of(lacking);
    await page.goto(site);
    await page.getByText("Shockscope needs WebGL").waitFor();
  } finally {
    await lacking.close();
  }
});
