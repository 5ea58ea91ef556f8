// Makes the browser end its lines where we chose to.
//
// No break is forced. A justified line gets the spacing that nearly fills it. A ragged one is left
// alone unless more would fit; then the space at its end is widened, or what follows its hyphen is
// kept whole. So if a width is ever out of date, the text merely flows.
import { RAGGED } from "../fluid/holes.js";
import { SOFT_HYPHEN } from "../marks.js";
import { LIVE_MARKUP, textNodes, unwrap } from "../text_nodes.js";
import { leafAt, rectOf } from "./content.js";

/** @typedef {import("./measuring.js").Point} Point */
/**
 * Text to keep whole or, if it has a `spacing`, the pixels to add to each space and each letter.
 * @typedef {{from: number, to: number, spacing?: number, letterSpacing?: number}} StyledPiece
 */

// In pixels: how far a justified line stays short of full. The browser makes up the rest, except in
// a last line and in a paragraph with a ragged line.
const SPARE = 2.5;
const LEAST_SPARE = 1.25;
// In pixels: how near to fitting counts as fitting.
const NEAR = 4;
const SPACE = /[ \t\n\u00a0]/;
// Browsers know places to break in addresses and the like that we do not.
const NOT_ONE_WORD = /[^\w\u00ad\u00c0-\u1fff][^.,;:]/;

/** @type {WeakSet<Node>} the text nodes that were cut off from another */
const cutOff = new WeakSet();

/**
 * The spacing that fills a line but for `spare` pixels. Spaces and letters share the gap as the
 * breaker counted on, until the letters reach their limit.
 * @param {Point} start
 * @param {Point} end
 * @param {import("./breaker.js").Criteria} criteria
 * @param {number} spare
 */
function justified(start, end, criteria, spare) {
  const { measure, stretch, shrink, letterStretch, letterShrink } = criteria;
  const gap = start.start + measure - end.end;
  const spaces = end.spacesAtEnd - start.spacesAtStart;
  const letters = end.letters - start.letters;
  const [ofSpace, ofLetter] = gap < 0 ? [shrink, letterShrink] : [stretch, letterStretch];
  const share = (gap * ofLetter) / (spaces * ofSpace + letters * ofLetter);
  const letterSpacing = Math.min(share, letterShrink);
  const spacing = (gap - spare - letters * letterSpacing) / spaces;
  return { from: start.after, to: end.after, spacing, letterSpacing };
}

/**
 * The pieces of text to style, so that the browser's lines stop at `ends`.
 * @param {string} text
 * @param {Point[]} points
 * @param {Point[]} ends
 * @param {Point[]} ragged those of `ends` whose lines are not justified, though the paragraph is
 * @param {import("./breaker.js").Criteria} criteria
 * @returns {StyledPiece[]}
 */
export function piecesToStyle(text, points, ends, ragged, criteria) {
  const { measure, stretch } = criteria;
  /** @param {number} offset */
  const wordStart = (offset) => {
    while (offset && !SPACE.test(text[offset - 1])) offset--;
    return offset;
  };
  return ends.flatMap((end, line) => {
    const start = ends[line - 1] ?? points[0];
    const next = ends[line + 1];
    const spaces = end.spacesAtEnd - start.spacesAtStart;
    const gap = start.start + measure - end.end;
    if (stretch && spaces && !ragged.includes(end) && (next || gap < LEAST_SPARE))
      return justified(start, end, criteria, next && !ragged.length ? SPARE : LEAST_SPARE);
    if (!next) return [];
    /** @param {Point} point */
    const fits = (point) => point.end < start.start + measure + NEAR;
    let index = points.indexOf(end) + 1;
    const following = text.slice(end.after, points[index].before);
    if (!fits(points[index]) && !NOT_ONE_WORD.test(following)) return [];
    if (!end.flagged) return { from: wordStart(end.before), to: end.after, spacing: gap + NEAR };
    while (points[index] !== next && (fits(points[index]) || points[index].flagged)) index++;
    return { from: end.after, to: points[index].before };
  });
}

/**
 * Cut a text node in two at an offset.
 * @param {import("./content.js").Leaf[]} leaves is kept up to date
 * @param {number} offset
 */
function splitAt(leaves, offset) {
  const index = leaves.findLastIndex((leaf) => leaf.start <= offset);
  const { node, start } = leaves[index];
  if (node instanceof Text && offset > start && offset < start + node.length) {
    const rest = node.splitText(offset - start);
    cutOff.add(rest);
    leaves.splice(index + 1, 0, { ...leaves[index], node: rest, start: offset });
  }
}

/**
 * Put back the soft hyphens that end lines, and add an element after a slash that ends one. Not
 * every browser would break there, and a `wbr` would put a space into the link's name.
 * @param {import("./content.js").Content} content its leaves are kept up to date
 * @param {Point[]} ends
 * @returns {{before: number, after: number}[]} the breaks, at their offsets from now on
 */
function addBreaks(content, ends) {
  let added = 0;
  return ends.slice(0, -1).map((end) => {
    const before = end.before + added;
    if (end.kind === "slash") {
      splitAt(content.leaves, before);
      leafAt(content, before).node.before(document.createElement("kp-break"));
    } else if (end.kind === "hyphen" && end.before === end.after) {
      const { node, start } = leafAt(content, before - 1);
      /** @type {Text} */ (node).insertData(before - start, SOFT_HYPHEN);
      for (const leaf of content.leaves) if (leaf.start >= before) leaf.start++;
      added++;
    }
    return { before, after: end.after + added };
  });
}

/**
 * Style a paragraph so that it shows the chosen lines. Only text is wrapped, so elements keep their
 * listeners and their focus.
 * @param {HTMLElement} paragraph
 * @param {import("./content.js").Content} content
 * @param {Point[]} ends
 * @param {StyledPiece[]} pieces
 * @returns the breaks that the browser should now make
 */
export function show(paragraph, content, ends, pieces) {
  const { leaves } = content;
  for (const { from, to } of pieces) {
    splitAt(leaves, from);
    splitAt(leaves, to);
  }
  for (const { from, to, spacing, letterSpacing = 0 } of pieces) {
    for (const { node, start, wordSpacing, features, takesSpacing, isCode } of leaves) {
      if (start < from || start >= to || !(node instanceof Text)) continue;
      const ofLetters = takesSpacing ? letterSpacing : 0;
      if (spacing !== undefined && isCode && !SPACE.test(node.data)) continue;
      const wrapper = document.createElement(spacing === undefined ? "kp-keep" : "kp-line");
      if (spacing !== undefined) {
        // The browser adds the letter spacing to each space as well.
        wrapper.style.setProperty("--kp-spacing", `${wordSpacing + spacing - ofLetters}px`);
      }
      if (ofLetters) {
        wrapper.className = "kp-letters";
        wrapper.style.setProperty("--kp-letters", `${ofLetters}px`);
        wrapper.style.setProperty("--kp-features", features);
      }
      node.before(wrapper);
      wrapper.append(node);
    }
  }
  paragraph.classList.add("kp-set");
  return addBreaks(content, ends);
}

/**
 * Make a paragraph a little taller or shorter. A line with code can be a pixel taller than another,
 * so the same number of lines need not have the same height.
 * @param {HTMLElement} paragraph
 * @param {number} pixels
 */
export function addHeight(paragraph, pixels) {
  const filler = document.createElement("kp-fill");
  filler.style.setProperty("--kp-fill", `${pixels}px`);
  paragraph.append(filler);
}

/**
 * Whether the browser has ended a line at each break.
 * @param {import("./content.js").Content} content
 * @param {{before: number, after: number}[]} breaks
 */
export function isShown(content, breaks) {
  return breaks.every(({ before, after }) => {
    const [above, below] = [rectOf(content, before - 1), rectOf(content, after)];
    return below.left < above.right && below.bottom > above.bottom;
  });
}

/**
 * Give the paragraph its own nodes back. `normalize` would also join those of other scripts.
 * @param {HTMLElement} paragraph
 */
export function clear(paragraph) {
  paragraph.classList.remove("kp-set", RAGGED);
  const wrappers = [...paragraph.querySelectorAll(LIVE_MARKUP)];
  if (!wrappers.length) return;
  wrappers.forEach(unwrap);
  for (const node of textNodes(paragraph)) {
    if (cutOff.has(node) && node.previousSibling instanceof Text) {
      node.previousSibling.appendData(node.data);
      node.remove();
    }
  }
}
