// From a measured paragraph to its lines.
import { advance, pixels, spaceWidth } from "../fonts.js";
import { feasibleOptimum, optimumFit } from "./breaker.js";

// In pixels: what a line may gain when it is cut out of the unbroken one. WebKit rounds both its
// ends to whole pixels. A justified line makes up for that from its spaces.
const ROUNDING = 2;

/**
 * What the breaker needs to know of a paragraph's column and font.
 * @param {CSSStyleDeclaration} style
 * @param {number} measure
 * @param {boolean} isJustified
 * @param {import("./cuts.js").Costs} costs
 * @returns {import("./breaker.js").Criteria}
 */
export function criteriaOf(style, measure, isJustified, costs) {
  const em = pixels(style.fontSize);
  const letterLimit = isJustified ? costs.letters * em : 0;
  return {
    measure: isJustified ? measure : measure - ROUNDING,
    stretch: isJustified ? spaceWidth(style) * costs.stretch : 0,
    shrink: isJustified ? advance(" ", style) * costs.shrink : 0,
    letterStretch: letterLimit / costs.loose,
    letterShrink: letterLimit,
    margin: isJustified ? 0 : costs.margin * em,
    knee: isJustified ? costs.knee : Infinity,
    mostStretch: isJustified ? spaceWidth(style) * (costs.widest - 1) : 0,
    raggedCost: costs.ragged,
    flaggedDemerits: costs.flagged,
    finalDemerits: isJustified ? costs.final : costs.flagged,
    fitnessDemerits: isJustified ? costs.fitness : 0,
  };
}

/**
 * The points at which the lines end, or null if some piece fits no line.
 * @param {import("./measuring.js").Point[]} points
 * @param {import("./breaker.js").Criteria} criteria
 * @param {import("./cuts.js").Costs} costs
 */
export function lineEnds(points, criteria, costs) {
  if (costs.tolerance) {
    // The paper's first pass, without hyphens. It fails rather than break a tie.
    const whole = points.filter((point) => point.kind !== "hyphen");
    const ends = feasibleOptimum(whole, criteria, costs.tolerance)?.map((b) => whole[b]);
    if (ends?.every((point) => point.cost < costs.tie)) return ends;
  }
  return optimumFit(points, criteria)?.map((b) => points[b]) ?? null;
}
