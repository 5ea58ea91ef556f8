// A paragraph's content as one string, with the way back to its nodes.
import { usesHyphens } from "../fluid/columns.js";
import { putMarks, TIE } from "../marks.js";
import { MATH, probe, textNodes } from "../text_nodes.js";

/**
 * A text node, or an element that is set as one box.
 * @typedef {object} Leaf
 * @property {Text | Element} node
 * @property {number} start its offset in the content's text
 * @property {CSSStyleDeclaration} style that of its parent
 * @property {boolean} wraps
 * @property {boolean} isCode
 * @property {boolean} takesSpacing whether we may space its letters
 * @property {number} wordSpacing its own, in pixels
 * @property {string} features the font's features for spaced letters
 */

/**
 * @typedef {object} Content
 * @property {string} text without the build's soft hyphens
 * @property {Leaf[]} leaves
 * @property {number[]} hyphens the offsets at which one may be put back
 */

/** Stands in the text for a box. */
export const BOX = "\ufffc";
// Scripts whose letters join or stack, such as those of India.
const JOINED_LETTERS = /[\u0590-\u1dff]/;

/**
 * Take the build's soft hyphens out, and say where they stood.
 * @param {HTMLElement} paragraph
 */
function takeHyphens(paragraph) {
  /** @type {Map<Node, number[]>} */
  const taken = new Map();
  putMarks(paragraph, (sign, node, index) => {
    if (sign === TIE) return true;
    if (!taken.has(node)) taken.set(node, []);
    taken.get(node)?.push(index);
    return false;
  });
  return taken;
}

/**
 * The font features that keep a style's ligatures, which spacing the letters would switch off.
 * @param {CSSStyleDeclaration} style
 */
function featuresFor({ fontVariantLigatures: wanted, fontFeatureSettings: own }) {
  const features = [];
  if (!/none|no-common/.test(wanted)) features.push('"liga"', '"clig"');
  if (!/none|no-contextual/.test(wanted)) features.push('"calt"');
  if (own !== "normal") features.push(own);
  return features.join() || "normal";
}

/**
 * Read a paragraph's content, and take its soft hyphens out. Null if it has a block or a `br`.
 * @param {HTMLElement} paragraph
 * @returns {Content | null}
 */
export function contentOf(paragraph) {
  /** @type {Content} */
  const content = { text: "", leaves: [], hyphens: [] };
  const hyphens = takeHyphens(paragraph);
  const mayBeSpaced = !JOINED_LETTERS.test(paragraph.textContent ?? "");
  /**
   * @param {Element} parent
   * @param {CSSStyleDeclaration} style
   * @returns {boolean}
   */
  const read = (parent, style) => {
    const wraps = !/^(nowrap|pre)$/.test(style.whiteSpace);
    const isCode = Boolean(parent.closest("code, kbd, samp, .literal"));
    const wordSpacing = parseFloat(style.wordSpacing) || 0;
    const isSpaced = mayBeSpaced && !isCode && !wordSpacing && !parseFloat(style.letterSpacing);
    const shared = { style, wraps, isCode, wordSpacing, features: featuresFor(style) };
    const isDivided = usesHyphens(style);
    return [...parent.childNodes].every((node) => {
      let text = BOX;
      if (node instanceof Text) text = node.data;
      else if (node instanceof Element) {
        const own = getComputedStyle(node);
        const { display } = own;
        if (display === "none" || /absolute|fixed/.test(own.position)) return true;
        if (node.localName === "br" || !/^(inline|math|contents)/.test(display)) return false;
        const isBox = node.matches(`${MATH}, svg, img, video, object`);
        if (!isBox && (display === "inline" || display === "contents")) return read(node, own);
      } else return true;
      const start = content.text.length;
      const takesSpacing = isSpaced && node instanceof Text;
      if (text) content.leaves.push({ ...shared, node, start, takesSpacing });
      if (isDivided)
        for (const index of hyphens.get(node) ?? []) content.hyphens.push(start + index);
      content.text += text;
      return true;
    });
  };
  return read(paragraph, getComputedStyle(paragraph)) ? content : null;
}

/**
 * The leaf that holds the character at an offset.
 * @param {Content} content
 * @param {number} offset
 */
export function leafAt({ leaves }, offset) {
  let index = leaves.length - 1;
  while (leaves[index].start > offset) index--;
  return leaves[index];
}

/**
 * Where the browser has drawn `text[from:to]`, as far as that lies in one leaf.
 * @param {Content} content
 * @param {number} from
 * @param {number} to
 */
export function rectOf(content, from, to = from + 1) {
  const { node, start } = leafAt(content, from);
  if (node instanceof Element) return node.getBoundingClientRect();
  probe.setStart(node, from - start);
  probe.setEnd(node, Math.min(to - start, node.length));
  // After a soft hyphen that ends a line, the first rectangle is the hyphen's.
  const rects = probe.getClientRects();
  return rects[rects.length - 1] ?? new DOMRect(NaN, NaN);
}

/**
 * How many lines the browser has given a paragraph.
 * @param {Element} paragraph
 */
export function lineCount(paragraph) {
  let count = 0;
  let middle = -Infinity;
  for (const node of textNodes(paragraph)) {
    if (node.parentElement?.closest(MATH)) continue;
    probe.selectNodeContents(node);
    for (const { top, height } of probe.getClientRects()) {
      if (top > middle) count++;
      middle = Math.max(middle, top + height * 0.6);
    }
  }
  return count;
}

/**
 * The rectangle round all of a paragraph's content.
 * @param {Element} paragraph
 */
export function rectOfAll(paragraph) {
  probe.selectNodeContents(paragraph);
  return probe.getBoundingClientRect();
}
