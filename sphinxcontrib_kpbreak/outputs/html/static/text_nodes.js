// The text nodes of a part of the page, and the elements that we put among them.

export const LIVE_MARKUP = "kp-line, kp-keep, kp-break, kp-fill";
export const FITTED_PIECES = ".kp-hyphen, .kp-space, .kp-part";
export const OUR_MARKUP = `${LIVE_MARKUP}, ${FITTED_PIECES}, .kp-lines, .kp-flow`;
export const CODE = "code, .literal";
export const MATH = ".math, .formula, .arithmatex, .katex, math";

/** One range for all measuring: the browser keeps each range up to date until it is collected. */
export const probe = new Range();

/**
 * @param {Node} root
 * @returns {Text[]}
 */
export function textNodes(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const found = [];
  while (walker.nextNode()) found.push(/** @type {Text} */ (walker.currentNode));
  return found;
}

/** @param {Element} element */
export function unwrap(element) {
  element.replaceWith(...element.childNodes);
}
