// Keeps the reader's place after a reload or a change of width, and while a link scrolls the page.
import { readersPlace, scrollDown, topOf } from "../history.js";
import { visit } from "../ready.js";

/**
 * Where the reader was before a reload. `go` scrolls there and returns the paragraph, and `top` is
 * where that left it in the window.
 * @type {{go: () => Element, element?: Element, top?: number} | null}
 */
let goal = null;
/** @type {Promise<void> | null} a smooth scroll, while it is under way */
let glide = null;
// Browsers scroll by whole pixels. What is left over is carried on, so that it cannot add up.
let drift = 0;

// In frames: how long a smooth scroll may take to begin, and how long it may seem to stand still.
const LATEST_START = 20;
const LONGEST_PAUSE = 4;

/**
 * Note that the browser is scrolling somewhere, if the theme makes it do that smoothly.
 * @param {boolean} hasBegun whether the page has moved yet
 */
function expectGlide(hasBegun) {
  if (getComputedStyle(document.documentElement).scrollBehavior !== "smooth") return;
  const wait = async () => {
    for (let left = hasBegun ? LONGEST_PAUSE : LATEST_START; left; left--) {
      const before = scrollY;
      await new Promise(requestAnimationFrame);
      if (scrollY !== before) left = LONGEST_PAUSE + 1;
    }
    if (glide === own) glide = null;
  };
  const own = wait();
  glide = own;
}

/** The end of a smooth scroll, or null. It would miss its goal if paragraphs changed meanwhile. */
export const glideUnderWay = () => glide;

/**
 * Save the reader's place on leaving, and make it the goal after a reload. Firefox would scroll as
 * far down the fluid page as the reader was in the set one.
 * @param {string} selector
 */
function rememberPlace(selector) {
  const key = () => `kpbreak ${location.href}`;
  // Storage may be forbidden or full. The browser's own guess then stands.
  addEventListener("pagehide", () => {
    const place = readersPlace(selector);
    try {
      if (place) sessionStorage[key()] = place;
      else sessionStorage.removeItem(key());
    } catch {}
  });
  if (visit?.type === "navigate" || history.scrollRestoration === "manual") return;
  try {
    const [index, top] = sessionStorage[key()].split(",").map(Number);
    const paragraph = document.querySelectorAll(selector)[index];
    const go = () => {
      scrollDown(topOf(paragraph) - top);
      return paragraph;
    };
    if (paragraph) goal = { go };
  } catch {}
}

/**
 * Follow the links and reloads that scroll the page while it is being set.
 * @param {string} selector the paragraphs that will be set
 * @param {() => boolean} isBusy whether some are still waiting
 */
export function watchPlace(selector, isBusy) {
  rememberPlace(selector);
  if (goal || location.hash) expectGlide(Boolean(goal || scrollY));
  for (const type of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(type, () => (goal = null), { passive: true, capture: true });
  }
  /** @param {boolean} isToTarget */
  const follow = (isToTarget) => {
    goal = null;
    if (isToTarget && isBusy()) expectGlide(false);
  };
  // Not "hashchange": that comes too late, and also after a step back, to some other place.
  addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a[href]");
    const isPlain = !(event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey);
    if (!(link instanceof HTMLAnchorElement && isPlain)) return;
    follow(link.href.startsWith(`${location.href.split("#")[0]}#`));
  });
  if (typeof navigation === "undefined") return;
  navigation.addEventListener("navigate", (/** @type {any} */ event) => {
    if (event.hashChange) follow(event.navigationType !== "traverse");
  });
}

/**
 * The last of the paragraphs that begin above what is being read, which is a link's target if that
 * is in view. If its lower edge stays put, so does everything that follows it.
 * @param {HTMLElement[]} paragraphs
 */
function lastAbove(paragraphs) {
  const target = document.querySelector(":target");
  const line = target && topOf(target) < innerHeight ? Math.max(topOf(target), 0) : 0;
  const above = paragraphs.filter((paragraph) => paragraph.clientWidth && topOf(paragraph) < line);
  return scrollY ? above.sort((a, b) => topOf(b) - topOf(a))[0] : undefined;
}

/**
 * Make a change, and scroll back if it has moved what is being read. That happens after a change of
 * width, for which Safari, unlike the others, does not make up by itself.
 * @param {HTMLElement[]} paragraphs
 * @param {() => void} change
 * @param {boolean} isLast whether no more changes are waiting
 */
export function keepingPlace(paragraphs, change, isLast) {
  // The reader has moved on, in some way that raises no event.
  if (goal?.element && Math.abs(topOf(goal.element) - (goal.top ?? 0)) > 2) goal = null;
  const held = goal ? undefined : lastAbove(paragraphs);
  const bottom = (held?.getBoundingClientRect().bottom ?? 0) - drift;
  change();
  if (held) {
    const moved = () => held.getBoundingClientRect().bottom - bottom;
    scrollDown(moved());
    drift = moved() % 1;
  }
  if (goal) {
    const element = goal.go();
    // Until the page has loaded, the browser may still scroll it too.
    if (document.readyState === "complete") goal = { ...goal, element, top: topOf(element) };
  }
  if (isLast) goal = null;
}
