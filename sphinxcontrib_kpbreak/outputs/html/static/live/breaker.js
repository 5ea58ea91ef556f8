// Optimum-fit, as in the package's breaker/. Numbers only.

/**
 * A place where a line may end. The first is the paragraph's beginning, and the last is its end.
 * A line from `a` to `b` has the width `b.end - a.start`, and `b.spacesAtEnd - a.spacesAtStart`
 * spaces. `b.letters - a.letters` of its letters may be spaced.
 * @typedef {object} Breakpoint
 * @property {number} end
 * @property {number} start
 * @property {number} spacesAtEnd
 * @property {number} spacesAtStart
 * @property {number} letters
 * @property {number} cost not negative
 * @property {boolean} flagged
 */

/**
 * @typedef {object} Criteria
 * @property {number} measure
 * @property {number} stretch of each space
 * @property {number} shrink of each space
 * @property {number} letterStretch
 * @property {number} letterShrink
 * @property {number} margin the stretch of a ragged margin
 * @property {number} knee the ratio past which badness grows slowly
 * @property {number} flaggedDemerits for two hyphens in a row
 * @property {number} finalDemerits for a hyphen just before the last line
 * @property {number} fitnessDemerits
 * @property {number} [mostStretch] what a space may gain before its line is left ragged instead
 * @property {number} [raggedCost] of such a line
 * @property {number} [lines] how many the paragraph must have, if that is given
 */

/**
 * The best path to a breakpoint. `line` counts its lines, but only if their number is given.
 * @typedef {{demerits: number, at: number, line: number, fitness: number, previous?: Arrival}}
 *   Arrival
 */

const NORMAL_FITNESS = 1;
const FITNESS_CLASSES = 4;
const RIGID_RATIO = 10;
// Demerits. Most paragraphs have a layout with fewer, and looking for those skips most lines.
const USUAL = 4e5;

/** @param {number} ratio */
const cubic = (ratio) => 100 * ratio * ratio * ratio;

/**
 * @param {number} ratio
 * @param {number} knee
 * @param {number} unfilledShare
 */
function badness(ratio, knee, unfilledShare) {
  if (ratio === Infinity) return cubic(RIGID_RATIO * (1 + Math.min(unfilledShare, 1)));
  return ratio > knee ? (cubic(knee) * (3 + ratio / knee)) / 4 : cubic(Math.abs(ratio));
}

/** @param {number} ratio */
function fitnessOf(ratio) {
  if (ratio < -0.5) return 0;
  if (ratio <= 0.5) return NORMAL_FITNESS;
  return ratio <= 1 ? 2 : 3;
}

/**
 * Whether the line between two breakpoints is too short to be justified without holes.
 * @param {Breakpoint} from
 * @param {Breakpoint} to
 * @param {Criteria} criteria
 */
export function isLeftRagged(from, to, { measure, mostStretch, letterShrink }) {
  if (!mostStretch) return false;
  const spaces = to.spacesAtEnd - from.spacesAtStart;
  const room = spaces * mostStretch + (spaces && to.letters - from.letters) * letterShrink;
  return from.start + measure - to.end > room;
}

/**
 * The badness of a ragged line. It is worse the shorter it is, and if it divides a word. It is far
 * worse if the next word would fit, since the reader then sees no reason for the gap.
 * @param {Breakpoint[]} points
 * @param {number} a
 * @param {number} b
 * @param {Criteria} criteria
 */
function raggedBadness(points, a, b, { measure, raggedCost = 0 }) {
  const gapAt = (/** @type {number} */ c) => points[a].start + measure - points[c].end;
  let next = b + 1;
  while (next + 1 < points.length && points[next].flagged) next++;
  const faults = gapAt(b) / measure + (points[b].flagged ? 0.5 : 0) + (gapAt(next) > 0 ? 3 : 0);
  return raggedCost * (1 + faults);
}

/**
 * The paths to a breakpoint, the best first. Of two equal ones, that with the later break before
 * this one comes first.
 * @param {Arrival[]} arrivals
 */
const ranked = (arrivals) =>
  arrivals
    .filter(Boolean)
    .sort((a, b) => a.demerits - b.demerits || (b.previous?.at ?? 0) - (a.previous?.at ?? 0));

/**
 * The indexes of the best breakpoints with no ratio above `tolerance`, if there are any.
 * @param {Breakpoint[]} points
 * @param {Criteria} criteria
 * @param {number} tolerance only Infinity admits a short line that cannot stretch
 * @param {number} spare the most demerits that a layout may have
 */
export function feasibleOptimum(points, criteria, tolerance, spare = Infinity) {
  const { measure, stretch, shrink, letterStretch, letterShrink, margin, knee } = criteria;
  const { flaggedDemerits, finalDemerits, fitnessDemerits, lines = 0 } = criteria;
  const last = points.length - 1;
  /** @type {Arrival[][]} for each breakpoint, line and fitness, the best way to get there */
  const reached = points.map(() => []);
  reached[0].push({ demerits: 0, at: 0, line: 0, fitness: NORMAL_FITNESS });
  let farthest = 0;
  for (let a = 0; a < last; a++) {
    if (!reached[a].length) continue;
    const from = points[a];
    const group = ranked(reached[a]);
    // Where all paths meet, counting starts again, lest one dreadful line round away the rest.
    const zero = a === farthest ? group[0].demerits : 0;
    spare -= zero;
    for (let b = a + 1; b <= last; b++) {
      const to = points[b];
      const gap = from.start + measure - to.end;
      const spaces = to.spacesAtEnd - from.spacesAtStart;
      const letters = spaces && to.letters - from.letters;
      let ratio = 0;
      if (gap < 0) ratio = gap / (spaces * shrink + letters * letterShrink);
      else if (gap > 0 && b < last)
        ratio = gap / (margin + spaces * stretch + letters * letterStretch);
      // A line may get shorter again after a hyphen, but not after a space.
      if (ratio < -1 && !to.flagged) break;
      const isRagged = ratio > knee && isLeftRagged(from, to, criteria);
      if (isRagged) ratio = RIGID_RATIO;
      if (ratio < -1 || ratio > tolerance) continue;
      const bad = isRagged
        ? raggedBadness(points, a, b, criteria)
        : badness(ratio, knee, gap / measure);
      const base = 1 + bad + to.cost;
      let own = base * base;
      if (from.flagged && to.flagged) own += b < last ? flaggedDemerits : finalDemerits;
      if (own > spare) continue;
      const fitness = fitnessDemerits ? fitnessOf(ratio) : NORMAL_FITNESS;
      for (const previous of group) {
        const line = lines && previous.line + 1;
        if (lines && (b === last) !== (line === lines)) continue;
        let demerits = previous.demerits - zero + own;
        if (Math.abs(fitness - previous.fitness) > 1) demerits += fitnessDemerits;
        const slot = line * FITNESS_CLASSES + fitness;
        if (demerits <= (reached[b][slot]?.demerits ?? spare)) {
          reached[b][slot] = { demerits, at: b, line, fitness, previous };
          farthest = Math.max(farthest, b);
        }
      }
    }
  }
  const breaks = [];
  for (let node = ranked(reached[last])[0]; node?.previous; node = node.previous) {
    breaks.unshift(node.at);
  }
  return breaks.length ? breaks : null;
}

/**
 * The indexes of the best breakpoints, or null if some piece is wider than the measure.
 * @param {Breakpoint[]} points
 * @param {Criteria} criteria
 */
export function optimumFit(points, criteria) {
  return (
    feasibleOptimum(points, criteria, Number.MAX_VALUE, USUAL) ??
    feasibleOptimum(points, criteria, Number.MAX_VALUE) ??
    feasibleOptimum(points, criteria, Infinity)
  );
}
