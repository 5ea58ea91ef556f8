// Keeps the reader's selection while marks and our elements come and go.
import { bare, SOFT_HYPHEN } from "./marks.js";
import { OUR_MARKUP, textNodes } from "./text_nodes.js";

/** The ranges of the selection. Firefox may have several. */
export function selectedRanges() {
  const selection = getSelection();
  if (!selection) return [];
  return Array.from({ length: selection.rangeCount }, (_, i) => selection.getRangeAt(i));
}

/**
 * Whether a node is one of the page's own elements, which we never move.
 * @param {Node | undefined} node
 * @returns {node is Element}
 */
const isLasting = (node) => node instanceof Element && !node.matches(OUR_MARKUP);

/**
 * Remember one end of a selection.
 * @param {HTMLElement[]} paragraphs
 * @param {Node} node
 * @param {number} offset
 * @returns {() => [Node, number]} finds the same place after the paragraphs' nodes have changed
 */
function bookmark(paragraphs, node, offset) {
  const paragraph = paragraphs.find((candidate) => candidate.contains(node));
  if (!paragraph || (isLasting(node) && !offset)) return () => [node, offset];
  const next = node.childNodes[offset];
  if (isLasting(node) && !next) return () => [node, node.childNodes.length];
  if (isLasting(next)) {
    return () => {
      const parent = /** @type {Element} */ (next.parentNode);
      return [parent, [...parent.childNodes].indexOf(next)];
    };
  }
  const before = new Range();
  before.setStart(paragraph, 0);
  before.setEnd(node, offset);
  const { length } = bare(before.toString());
  // Between two text nodes, stay on the same side: an image or a link's edge may lie there.
  const leansForward = !offset || Boolean(next);
  return () => {
    let left = length;
    for (const text of textNodes(paragraph)) {
      let index = 0;
      for (; left && index < text.length; index++) if (text.data[index] !== SOFT_HYPHEN) left--;
      if (!left && (index < text.length || !leansForward)) return [text, index];
    }
    return [paragraph, paragraph.childNodes.length];
  };
}

/**
 * Remember the selection, if it touches these paragraphs.
 * @param {HTMLElement[]} paragraphs
 * @returns {() => void} selects the same text after their text nodes have been changed or moved
 */
export function savedSelection(paragraphs) {
  const selection = getSelection();
  const ranges = selectedRanges();
  const isTouched = ranges.some((range) => paragraphs.some((p) => range.intersectsNode(p)));
  if (!selection || !isTouched) return () => {};
  const { anchorNode, anchorOffset } = selection;
  const isForward =
    anchorNode === ranges[0].startContainer && anchorOffset === ranges[0].startOffset;
  const saved = ranges.map((range) => [
    bookmark(paragraphs, range.startContainer, range.startOffset),
    bookmark(paragraphs, range.endContainer, range.endOffset),
  ]);
  return () => {
    const [[start, end], ...others] = saved.map((both) => both.map((find) => find()));
    if (isForward) selection.setBaseAndExtent(...start, ...end);
    else selection.setBaseAndExtent(...end, ...start);
    for (const [from, to] of others) {
      const range = new Range();
      range.setStart(...from);
      range.setEnd(...to);
      selection.addRange(range);
    }
  };
}
