// Waiting for the page, and for the parts that a theme adds to it later.

/** @param {() => void} action */
export function whenParsed(action) {
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", action);
  else action();
}

/**
 * Call `action` for each element that matches, now or when it is added to the page.
 * @param {string} selector
 * @param {(element: HTMLElement) => void} action
 */
export function forAll(selector, action) {
  /** @param {Node} root */
  const search = (root) => {
    if (!(root instanceof HTMLElement)) return;
    if (root.matches(selector)) action(root);
    for (const found of root.querySelectorAll(selector)) action(/** @type {HTMLElement} */ (found));
  };
  search(document.body);
  new MutationObserver((records) => {
    for (const record of records) record.addedNodes.forEach(search);
  }).observe(document.body, { childList: true, subtree: true });
}

export const [visit] = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation")
);

/** Whether a link to a phrase opened the page. Its highlight is lost if the text changes. */
export const isLinkToPhrase = Boolean(visit?.name.includes(":~:text="));

/** Whether the reader is copying. The selected paragraphs must then be left without our marks. */
export const isCopying = () => document.documentElement.classList.contains("kp-copying");
