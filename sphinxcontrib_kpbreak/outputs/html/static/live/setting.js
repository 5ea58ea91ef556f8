// Sets a batch of paragraphs. Each step is done for all, so the browser lays out once for each.
import { classify, markForColumns } from "../fluid/columns.js";
import { savedSelection } from "../selection.js";
import { criteriaOf, lineEnds } from "./choosing.js";
import { contentOf } from "./content.js";
import { costsOf, cutsOf } from "./cuts.js";
import { columnOf, measured, whileUnbroken } from "./measuring.js";
import { clear, isShown, show, stretchesFor } from "./showing.js";

/**
 * A paragraph's box as it flows; nothing if it is hidden or is no ordinary block.
 * @param {HTMLElement} paragraph
 */
function boxOf(paragraph) {
  const style = getComputedStyle(paragraph);
  const isOrdinary =
    /^(block|list-item|flow-root)$/.test(style.display) &&
    style.direction === "ltr" &&
    !paragraph.isContentEditable;
  if (!isOrdinary || !paragraph.clientWidth) return [];
  const { width, height } = style;
  return [{ paragraph, style, width, height, measure: columnOf(style).measure }];
}

/**
 * @param {ReturnType<typeof boxOf>[0]} box
 * @param {import("./cuts.js").Costs} defaults
 * @returns all that is known before the text is measured; nothing if it cannot be
 */
function prepare(box, defaults) {
  const { paragraph, style, measure } = box;
  const content = contentOf(paragraph);
  if (!content?.text.trim()) return [];
  const costs = costsOf(paragraph, defaults);
  const cuts = cutsOf(content, costs, style.textAlign === "justify");
  return [{ ...box, content, costs, cuts, criteria: criteriaOf(style, measure, costs) }];
}

/**
 * @param {ReturnType<typeof prepare>[0]} job
 * @returns the job with its lines, if it has more than one
 */
function choose(job) {
  const { paragraph, measure, content, costs, cuts, criteria } = job;
  const points = measured(paragraph, content, cuts);
  if (!points || points[points.length - 1].end <= measure) return [];
  const ends = lineEnds(points, criteria, costs);
  if (!ends) return [];
  return [{ ...job, ends, stretches: stretchesFor(content.text, points, ends, criteria) }];
}

/**
 * @param {HTMLElement[]} paragraphs
 * @param {import("./cuts.js").Costs} defaults
 * @param {boolean} keepHeights leave a paragraph fluid rather than change its number of lines
 */
export function setParagraphs(paragraphs, defaults, keepHeights = false) {
  const reselect = savedSelection(paragraphs);
  const fluid = new Set(paragraphs);
  try {
    paragraphs.forEach(clear);
    classify(paragraphs);
    const jobs = paragraphs.flatMap(boxOf).flatMap((box) => prepare(box, defaults));
    const shown = whileUnbroken(jobs, () => jobs.flatMap(choose)).map((job) => ({
      ...job,
      breaks: show(job.paragraph, job.content, job.ends, job.stretches),
    }));
    // A float may shorten some lines, or the column may take its width from the text.
    for (const { paragraph, style, width, height, content, breaks } of shown) {
      const isSameBox = style.width === width && (!keepHeights || style.height === height);
      if (isSameBox && isShown(content, breaks)) fluid.delete(paragraph);
    }
  } finally {
    fluid.forEach(clear);
    markForColumns([...fluid]);
    reselect();
  }
}
