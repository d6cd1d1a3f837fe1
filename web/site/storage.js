// What outlasts the page. A frame may be denied all of it, and then only `store` says so.

const PREFIX = "shockscope/";

/**
 * @template T
 * @param {() => T} use
 */
function ifAllowed(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/**
 * @param {string} key
 * @returns {{text: string, time: number} | undefined}
 */
function entry(key) {
  const found = ifAllowed(() => JSON.parse(localStorage.getItem(PREFIX + key) ?? ""));
  return typeof found?.text === "string" ? found : undefined;
}

/** @param {string} key */
export function stored(key) {
  return entry(key)?.text;
}

/** @param {string} key */
export function storedAt(key) {
  return entry(key)?.time;
}

export function storedKeys() {
  const keys = ifAllowed(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
}

/**
 * @param {string} key
 * @param {string} text
 */
export function store(key, text) {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify({ text, time: Date.now() }));
  } catch (error) {
    const isFull = error instanceof Error && error.name === "QuotaExceededError";
    throw new Error(isFull ? "it has too little room" : "the browser denies it to this page");
  }
}

/** @param {string} key */
export function unstore(key) {
  ifAllowed(() => localStorage.removeItem(PREFIX + key));
}

function randomName() {
  return Math.random().toString(36).slice(2);
}

/** A visit is one tab or frame, through any number of reloads. */
const visit = { name: randomName(), scenario: "", isOver: false };
/** @type {(string | undefined)[]} */
let otherVisits = [];
/** The address with the link that was last left. */
let linkLeft = "";

/** Frames in one tab share its storage, and are told apart by their addresses. */
function visitKeys() {
  // A reload of the page around a frame sends it back to its link.
  const addresses = window !== top && linkLeft ? [location.href, linkLeft] : [location.href];
  return addresses.map((address) => PREFIX + address);
}

/**
 * @param {string} key
 * @returns {{name: string, scenario: string} | undefined}
 */
function keptVisit(key) {
  return ifAllowed(() => JSON.parse(sessionStorage.getItem(key) ?? ""));
}

/** Takes the link out of the address, which would now promise another scenario than is on show. */
export function leaveLink() {
  if (!location.hash) return;
  linkLeft = location.href;
  ifAllowed(() => history.replaceState(null, "", location.href.split("#")[0]));
}

/** Returns the scenario that was open, if this is a reload and it was not a link's own. */
export async function beginVisit() {
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (
    performance.getEntriesByType("navigation")
  );
  // A link that is followed again opens its own scenario again. A frame cannot tell that from a reload.
  if (navigation?.type !== "navigate" || window !== top) {
    Object.assign(visit, keptVisit(visitKeys()[0]));
  }
  // A lock is held until its page is gone. Without HTTPS there are none, and other tabs' edits are offered too.
  navigator.locks?.request(visit.name, () => new Promise(() => {})).catch(() => {});
  const locks = await navigator.locks?.query().catch(() => undefined);
  otherVisits = locks?.held?.map((lock) => lock.name) ?? [];
  // The page's other frames may not have taken their locks yet.
  const keys = (window !== top && ifAllowed(() => Object.keys(sessionStorage))) || [];
  otherVisits.push(...keys.map((key) => keptVisit(key)?.name));
  return visit.scenario || undefined;
}

/**
 * Returns whether the browser has taken it.
 * @param {string} scenario
 */
export function keepForReload(scenario) {
  const kept = JSON.stringify({ name: visit.name, scenario: location.hash ? "" : scenario });
  for (const key of visitKeys()) {
    // If it does not fit, an older one must not come back in its place.
    ifAllowed(() => sessionStorage.removeItem(key));
    if (!visit.isOver) ifAllowed(() => sessionStorage.setItem(key, kept));
  }
  return visit.isOver || keptVisit(visitKeys()[0]) !== undefined;
}

/** The next reload starts afresh. */
export function endVisit() {
  visit.isOver = true;
  for (const key of visitKeys()) ifAllowed(() => sessionStorage.removeItem(key));
}

export function newFolderName() {
  return `${visit.name}-${randomName()}`;
}

/**
 * Whether a folder of edits is another page's business. A reload or a link takes up the others
 * without asking, and so only if locks can tell that their pages are gone.
 * @param {string} folderName
 */
export function isClaimed(folderName) {
  const owner = folderName.split("-")[0];
  const isInDoubt = (visit.scenario !== "" || location.hash !== "") && !navigator.locks;
  return owner !== visit.name && (isInDoubt || otherVisits.includes(owner));
}
