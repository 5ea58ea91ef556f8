// Finds the justified paragraphs whose lines, as the browser broke them, have holes.
import { spaceWidth } from "../fonts.js";
import { CODE, MATH, probe, textNodes } from "../text_nodes.js";

/** Stops the browser from justifying a paragraph. */
export const RAGGED = "kp-ragged";
/** The paragraphs that the project wants justified, and whose column allows it. */
export const JUSTIFIED = ".kp-justify:not(.kp-unjustified)";

/**
 * Whether some space is drawn wider than the limit.
 * @param {HTMLElement} paragraph
 */
export function hasHole(paragraph) {
  // The fitted layout scales the type of the span, and not that of the paragraph.
  const font = getComputedStyle(paragraph.querySelector(".kp-lines, .kp-flow") ?? paragraph);
  const widest = BUILD.hole * spaceWidth(getComputedStyle(paragraph), font);
  return textNodes(paragraph).some((node) => {
    if (node.parentElement?.closest(`${CODE}, ${MATH}`)) return false;
    return [...node.data.matchAll(/\s/g)].some(({ index }) => {
      probe.setStart(node, index);
      probe.setEnd(node, index + 1);
      return [...probe.getClientRects()].some(({ width }) => width > widest);
    });
  });
}
