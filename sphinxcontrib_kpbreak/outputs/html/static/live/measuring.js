// The widths of a paragraph, as the theme draws it.
import { advance, pixels } from "../fonts.js";
import { leafAt, rectOf, rectOfAll } from "./content.js";

/** @typedef {import("./cuts.js").Cut & import("./breaker.js").Breakpoint} Point */

/**
 * The width of a paragraph's lines, and of what lies on each side of them.
 * @param {CSSStyleDeclaration} style
 */
export function columnOf(style) {
  const left = pixels(style.paddingLeft) + pixels(style.borderLeftWidth);
  const sides = left + pixels(style.paddingRight) + pixels(style.borderRightWidth);
  const measure = pixels(style.width) - (style.boxSizing === "border-box" ? sides : 0);
  return { left, sides, measure };
}

/**
 * Put the paragraphs' text on one line each while `action` runs. Their boxes keep their sizes, so
 * nothing else on the page moves.
 * @template T
 * @param {{paragraph: HTMLElement, width: string, height: string}[]} boxes
 * @param {() => T} action
 */
export function whileUnbroken(boxes, action) {
  const saved = boxes.map(({ paragraph, width, height }) => {
    const { cssText } = paragraph.style;
    paragraph.style.cssText += `;width: ${width} !important; height: ${height} !important`;
    paragraph.classList.add("kp-measuring");
    return { paragraph, cssText };
  });
  try {
    return action();
  } finally {
    for (const { paragraph, cssText } of saved) {
      paragraph.classList.remove("kp-measuring");
      paragraph.style.cssText = cssText;
      // Chromium writes the attribute again unless it has been read since the change.
      if (!paragraph.getAttribute("style")) paragraph.removeAttribute("style");
    }
  }
}

/**
 * The cuts with their places along the unbroken line. Null if it is not one line, left to right.
 * @param {HTMLElement} paragraph
 * @param {import("./content.js").Content} content
 * @param {import("./cuts.js").Cut[]} cuts
 * @returns {Point[] | null}
 */
export function measured(paragraph, content, cuts) {
  const { left, sides, measure } = columnOf(getComputedStyle(paragraph));
  const box = paragraph.getBoundingClientRect();
  // Rectangles are zoomed and transformed; the lengths of styles are not.
  const scale = box.width / (measure + sides);
  /** @param {number} x */
  const along = (x) => (x - box.left) / scale - left;
  /** @type {Map<CSSStyleDeclaration, number>} */
  const hyphens = new Map();
  const points = cuts.map((cut, index) => {
    let end = 0;
    let start = 0;
    if (cut.kind === "space") {
      const space = rectOf(content, cut.before, cut.after);
      end = along(space.left);
      start = along(space.right);
    } else if (index) {
      const rect = cut.kind === "edge" ? rectOfAll(paragraph) : rectOf(content, cut.before - 1);
      end = start = along(rect.right);
    }
    if (cut.kind === "hyphen") {
      const { style } = leafAt(content, cut.before);
      const width = hyphens.get(style) ?? advance("-", style) + pixels(style.letterSpacing);
      hyphens.set(style, width);
      end += width;
    }
    return { ...cut, end, start };
  });
  const isInOrder = points.every((point, index) => !index || point.end >= points[index - 1].start);
  return isInOrder ? points : null;
}
