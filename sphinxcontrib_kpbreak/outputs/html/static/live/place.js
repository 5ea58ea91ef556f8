// Keeps the reader's place while paragraphs gain and lose lines.
import { visit } from "../ready.js";

/**
 * Where the reader is being taken. The browser does not follow a place that moves meanwhile.
 * `go` scrolls there and returns the element, and `top` is where that left it in the window.
 * @type {{go: () => Element | null, element?: Element, top?: number} | null}
 */
let goal = null;
/** @type {Promise<void> | null} a smooth scroll to the goal, while it is under way */
let glide = null;
// Browsers scroll by whole pixels. What is left over is carried on, so that it cannot add up.
let drift = 0;

// In frames: how long a smooth scroll may take to begin, and how long it may seem to stand still.
const LATEST_START = 20;
const LONGEST_PAUSE = 4;

/** @param {Element} element */
const topOf = (element) => element.getBoundingClientRect().top;

/** @param {number} top */
function scrollDown(top) {
  if (Math.abs(top) >= 1) scrollBy({ top, behavior: "instant" });
}

/**
 * @param {() => Element | null} go
 * @param {boolean} hasBegun whether the browser has begun to scroll there
 */
function headFor(go, hasBegun) {
  goal = { go };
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

/** No paragraph may change during it: it would miss its goal, or overshoot if we cut it short. */
export const glideUnderWay = () => glide;

function goToTarget() {
  const target = document.querySelector(":target");
  // In a frame, this would scroll the page round it too.
  if (window === top) target?.scrollIntoView({ behavior: "instant" });
  return target;
}

/**
 * After a reload, Firefox scrolls as far down the fluid page as the reader was in the set one.
 * @param {string} selector
 */
function rememberPlace(selector) {
  const key = () => `kpbreak ${location.href}`;
  const paragraphs = () => [...document.querySelectorAll(selector)];
  // Storage may be forbidden or full. The browser's own guess then stands.
  addEventListener("pagehide", () => {
    const all = paragraphs();
    const index = all.findIndex((paragraph) => topOf(paragraph) > 0);
    try {
      if (scrollY && index >= 0) sessionStorage[key()] = [index, topOf(all[index])];
      else sessionStorage.removeItem(key());
    } catch {}
  });
  if (visit?.type === "navigate" || history.scrollRestoration === "manual") return;
  try {
    const [index, top] = sessionStorage[key()].split(",").map(Number);
    const paragraph = paragraphs()[index];
    const go = () => {
      scrollDown(topOf(paragraph) - top);
      return paragraph;
    };
    if (paragraph) headFor(go, true);
  } catch {}
}

/**
 * @param {string} selector the paragraphs that will be set
 * @param {() => boolean} isBusy whether some are still waiting
 */
export function watchPlace(selector, isBusy) {
  if (visit?.type === "navigate" && location.hash) headFor(goToTarget, scrollY > 0);
  rememberPlace(selector);
  for (const type of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(type, () => (goal = null), { passive: true, capture: true });
  }
  /** @param {boolean} isToTarget */
  const follow = (isToTarget) => {
    goal = null;
    if (isToTarget && isBusy()) headFor(goToTarget, false);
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
 * Safari, unlike the others, does not scroll to make up for a change above the window.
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
    if (element && document.readyState === "complete")
      goal = { ...goal, element, top: topOf(element) };
  }
  if (isLast) goal = null;
}
