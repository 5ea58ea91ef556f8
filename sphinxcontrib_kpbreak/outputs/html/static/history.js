// Brings the reader back to the same paragraph, on a page whose heights our marks have changed.
import { forAll } from "./ready.js";

/** @param {Element} element */
export const topOf = (element) => element.getBoundingClientRect().top;

/** @param {number} top */
export function scrollDown(top) {
  if (Math.abs(top) >= 1) scrollBy({ top, behavior: "instant" });
}

/**
 * The index of the first paragraph that begins in the window, and where it does.
 * @param {string} selector
 * @returns {number[] | undefined} nothing at the top of the page
 */
export function readersPlace(selector) {
  const all = [...document.querySelectorAll(selector)];
  const index = all.findIndex((paragraph) => topOf(paragraph) > 0);
  return scrollY && index >= 0 ? [index, topOf(all[index])] : undefined;
}

/**
 * Restore the place after a step back, in a theme that fetches each page into the same document.
 * The theme scrolls as far down the fresh page as the reader was in the marked one.
 * @param {string} selector
 */
export function mendHistory(selector) {
  if (typeof navigation === "undefined") return;
  /** @type {Map<string | undefined, number[] | undefined>} by the key of the history's entry */
  const places = new Map();
  /** @type {number[] | undefined} */
  let awaited;
  navigation.addEventListener("navigate", (/** @type {any} */ { navigationType, destination }) => {
    if (navigationType === "replace") return;
    places.set(navigation.currentEntry?.key, readersPlace(selector));
    const isElsewhere = new URL(destination.url).pathname !== location.pathname;
    awaited = isElsewhere ? places.get(destination.key) : undefined;
  });
  forAll(selector, () => {
    if (!awaited) return;
    const [index, top] = awaited;
    awaited = undefined;
    const go = () => {
      const paragraph = document.querySelectorAll(selector)[index];
      if (paragraph) scrollDown(topOf(paragraph) - top);
    };
    // By the second frame, the theme has done its own scrolling.
    requestAnimationFrame(() => requestAnimationFrame(go));
  });
}
