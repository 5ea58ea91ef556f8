// Sets a batch of paragraphs. Each step is done for all, so the browser lays out once for each.
import { classify, isCramped, leaveToBrowser, markForColumns } from "../fluid/columns.js";
import { JUSTIFIED, RAGGED } from "../fluid/holes.js";
import { pixels } from "../fonts.js";
import { savedSelection } from "../selection.js";
import { isLeftRagged } from "./breaker.js";
import { criteriaOf, lineEnds } from "./choosing.js";
import { contentOf, lineCount } from "./content.js";
import { costsOf, cutsOf } from "./cuts.js";
import { columnOf, measured, whileUnbroken } from "./measuring.js";
import { addHeight, clear, isShown, piecesToStyle, show } from "./showing.js";

/** @typedef {Map<HTMLElement, {lines: number, height: number}>} Heights */

/** @type {WeakMap<HTMLElement, string>} each paragraph's size when it was last set */
const lastSizes = new WeakMap();

/** @param {HTMLElement} paragraph */
function sizeOf(paragraph) {
  const { width, height } = getComputedStyle(paragraph);
  return `${width} ${height}`;
}

/**
 * The height and the number of lines that each paragraph must keep. If its size has changed since
 * it was set, our markup is out of date, and they are those of the browser's own lines.
 * @param {HTMLElement[]} paragraphs
 * @returns {Heights}
 */
function heightsOf(paragraphs) {
  const resized = paragraphs.filter((p) => lastSizes.has(p) && lastSizes.get(p) !== sizeOf(p));
  resized.forEach(clear);
  classify(resized);
  markForColumns(resized);
  return new Map(
    paragraphs.map((p) => [p, { lines: lineCount(p), height: pixels(getComputedStyle(p).height) }]),
  );
}

/**
 * A paragraph's box as it flows; nothing if it is hidden, cramped or no ordinary block.
 * @param {HTMLElement} paragraph
 */
function boxOf(paragraph) {
  const style = getComputedStyle(paragraph);
  const isOrdinary =
    /^(block|list-item|flow-root)$/.test(style.display) &&
    style.direction === "ltr" &&
    !paragraph.isContentEditable;
  // With two or three words on a line, keeping some together only makes the others more ragged.
  if (!isOrdinary || !paragraph.clientWidth || isCramped(paragraph)) return [];
  const { width, height } = style;
  const isJustified = style.textAlign === "justify" || paragraph.matches(JUSTIFIED);
  return [{ paragraph, style, width, height, isJustified, measure: columnOf(style).measure }];
}

/**
 * Read a paragraph's text and find where its lines may end; nothing if it cannot be set.
 * @param {ReturnType<typeof boxOf>[0]} box
 * @param {import("./cuts.js").Costs} defaults
 * @param {Heights} heights
 */
function prepare(box, defaults, heights) {
  const { paragraph, style, measure, isJustified } = box;
  const content = contentOf(paragraph);
  if (!content?.text.trim()) return [];
  const costs = costsOf(paragraph, defaults);
  const cuts = cutsOf(content, costs, isJustified);
  const { lines } = heights.get(paragraph) ?? {};
  const criteria = { ...criteriaOf(style, measure, isJustified, costs), lines };
  return [{ ...box, content, costs, cuts, criteria }];
}

/**
 * Measure a paragraph and choose its lines; nothing if it has only one, or none will do.
 * @param {ReturnType<typeof prepare>[0]} job
 */
function choose(job) {
  const { paragraph, measure, content, costs, cuts, criteria } = job;
  const points = measured(paragraph, content, cuts);
  if (!points || points[points.length - 1].end <= measure) return [];
  const ends = lineEnds(points, criteria, costs);
  if (!ends) return [];
  const ragged = ends.slice(0, -1).filter((end, line) => {
    const start = ends[line - 1] ?? points[0];
    // The browser does not justify a line of one word anyway.
    return end.spacesAtEnd > start.spacesAtStart && isLeftRagged(start, end, criteria);
  });
  const pieces = piecesToStyle(content.text, points, ends, ragged, criteria);
  return [{ ...job, ends, pieces, hasRaggedLine: ragged.length > 0 }];
}

/**
 * Choose and show the paragraphs' lines. One that cannot be set is left to the browser.
 *
 * A paragraph in or above the window keeps its height. Otherwise the text below it would move, or
 * the page would scroll to make up for it, and a theme would take that for the reader's doing.
 * @param {HTMLElement[]} paragraphs
 * @param {import("./cuts.js").Costs} defaults
 * @param {number} limit a paragraph that begins further down the window may change its height
 */
export function setParagraphs(paragraphs, defaults, limit = innerHeight) {
  const reselect = savedSelection(paragraphs);
  const fluid = new Set(paragraphs);
  try {
    const heights = heightsOf(paragraphs.filter((p) => p.getBoundingClientRect().top < limit));
    paragraphs.forEach(clear);
    classify(paragraphs);
    const jobs = paragraphs.flatMap(boxOf).flatMap((box) => prepare(box, defaults, heights));
    const shown = whileUnbroken(jobs, () => jobs.flatMap(choose)).map((job) => {
      job.paragraph.classList.toggle(RAGGED, job.hasRaggedLine);
      return { ...job, breaks: show(job.paragraph, job.content, job.ends, job.pieces) };
    });
    /** @param {(typeof shown)[0]} job */
    const lostHeight = ({ paragraph, style }) =>
      (heights.get(paragraph)?.height ?? pixels(style.height)) - pixels(style.height);
    // A float may shorten some lines, or the column may take its width from the text.
    const done = shown.filter(
      (job) =>
        job.style.width === job.width &&
        Math.abs(lostHeight(job)) < pixels(job.style.fontSize) / 2 &&
        isShown(job.content, job.breaks) &&
        lineCount(job.paragraph) <= job.ends.length,
    );
    done.map(lostHeight).forEach((lost, index) => {
      if (lost) addHeight(done[index].paragraph, lost);
      fluid.delete(done[index].paragraph);
    });
  } finally {
    fluid.forEach(clear);
    leaveToBrowser([...fluid]);
    reselect();
    for (const paragraph of paragraphs) lastSizes.set(paragraph, sizeOf(paragraph));
  }
}
