// Suits each paragraph to its column: which marks it has, and whether it is justified.
import { mendHistory } from "../history.js";
import { MARKED, putMarks, SOFT_HYPHEN, TIE } from "../marks.js";
import { forAll, isCopying, isLinkToPhrase, whenParsed } from "../ready.js";
import { savedSelection } from "../selection.js";
import { hasHole, JUSTIFIED, RAGGED } from "./holes.js";

/** The paragraphs that may have a mark. In a list or a table, they need not be `p` elements. */
export const PROSE = `:is(p, ${MARKED}, .kp-justify)`;

// In paragraphs. More in one task would keep the reader waiting.
const MOST_AT_ONCE = 100;

let isPrinting = false;

/**
 * The width of a paragraph's column in ems, or 0 while it is hidden.
 * @param {HTMLElement} paragraph
 */
function emsOf(paragraph) {
  // An inline paragraph has its parent's column.
  const holder = paragraph.clientWidth ? paragraph : paragraph.parentElement;
  const width = paragraph.offsetWidth && holder ? holder.clientWidth : 0;
  return width / parseFloat(getComputedStyle(paragraph).fontSize);
}

/**
 * The classes that tell the style sheet about a paragraph's column.
 * @param {HTMLElement} paragraph
 * @returns {Record<string, boolean>} whether the paragraph should have each class
 */
function classesFor(paragraph) {
  const ems = emsOf(paragraph);
  if (!ems) return {};
  const { textAlign } = getComputedStyle(paragraph);
  const parent = paragraph.parentElement ?? paragraph;
  const isOurs = paragraph.classList.contains("kp-justify");
  const isTyped = !paragraph.matches(MARKED) && paragraph.textContent?.includes(SOFT_HYPHEN);
  const isAligned = isOurs && /center|right|end/.test(getComputedStyle(parent).textAlign);
  return {
    "kp-column-hyphens": !isOurs && (isTyped || ems < BUILD.narrow || textAlign === "justify"),
    "kp-column-cramped": ems < BUILD.cramped,
    "kp-unjustified": isOurs && (isAligned || ems < BUILD.cramped),
  };
}

/**
 * Give the paragraphs the classes for their columns.
 * @param {HTMLElement[]} paragraphs
 */
export function classify(paragraphs) {
  // All is read before anything is written, so that the browser lays out once.
  paragraphs.map(classesFor).forEach((classes, index) => {
    for (const name in classes) paragraphs[index].classList.toggle(name, classes[name]);
  });
}

/**
 * Whether the column is too narrow for ties: the browser would cut two tied words anywhere.
 * @param {HTMLElement} paragraph
 */
export const isCramped = (paragraph) => paragraph.classList.contains("kp-column-cramped");

/**
 * Whether a style lets the browser use soft hyphens. Safari 16 has only the prefixed name.
 * @param {CSSStyleDeclaration} style
 */
export const usesHyphens = (style) =>
  (style.hyphens || style.getPropertyValue("-webkit-hyphens")) !== "none";

/** @param {HTMLElement} paragraph */
const styleOfLines = (paragraph) =>
  getComputedStyle(paragraph.querySelector(".kp-lines") ?? paragraph);

/**
 * The number of the fitted measure whose lines are shown, or "" if the text flows.
 * @param {CSSStyleDeclaration} style
 */
const measureOf = (style) => style.getPropertyValue("--kp-measure").trim();

/**
 * A test for the marks that the browser may use in a paragraph as it is now shown.
 * @param {HTMLElement} paragraph
 * @returns {import("../marks.js").IsWanted}
 */
function marksAtWork(paragraph) {
  const style = styleOfLines(paragraph);
  const measure = measureOf(style);
  // Without its tie, the mark of a footnote in fitted text could stand alone on a line.
  const hasNote = paragraph.matches(".kp-font") && paragraph.querySelector("[role=doc-noteref]");
  const ties = !isCramped(paragraph) || Boolean(hasNote);
  // Each soft hyphen gets into a PDF's text, and paper is wide enough to do without them.
  const anywhere = isPrinting
    ? BUILD.alwaysHyphenates || paragraph.classList.contains("kp-hyphens")
    : usesHyphens(style) && !measure;
  const fitted = isPrinting ? "kp-hyphen" : `kp-at${measure}`;
  return (sign, { parentElement }) =>
    sign === TIE ? ties : anywhere || Boolean(parentElement?.classList.contains(fitted));
}

/**
 * Leave the paragraphs only the marks that the browser may use.
 * @param {HTMLElement[]} paragraphs
 */
export function markForColumns(paragraphs) {
  paragraphs.map(marksAtWork).forEach((isWanted, index) => {
    putMarks(paragraphs[index], isWanted);
  });
}

/**
 * Whether the browser would justify a paragraph badly.
 * @param {HTMLElement} paragraph
 */
function isBetterRagged(paragraph) {
  const ems = paragraph.matches(JUSTIFIED) && emsOf(paragraph);
  if (!ems) return false;
  return (ems < BUILD.narrow && !measureOf(styleOfLines(paragraph))) || hasHole(paragraph);
}

/**
 * Prepare paragraphs whose lines the browser breaks: give them their marks and their alignment.
 * @param {HTMLElement[]} paragraphs
 * @param {(paragraphs: HTMLElement[]) => void} mark
 */
export function leaveToBrowser(paragraphs, mark = markForColumns) {
  for (const { classList } of paragraphs) classList.toggle(RAGGED, false);
  mark(paragraphs);
  const ragged = paragraphs.filter(isBetterRagged);
  for (const { classList } of ragged) classList.add(RAGGED);
  // They have lost their fitted lines, and so need the other hyphens.
  mark(ragged.filter(({ classList }) => classList.contains("kp-fitted")));
}

/**
 * Put in the hyphens that the build left out, where the style sheet already allows them. This is
 * done for the whole page at once, before the browser scrolls to a link's target or highlights it.
 */
function addHyphens() {
  const listed = /** @type {NodeListOf<HTMLElement>} */ (
    document.querySelectorAll("[data-kp-hyphens]")
  );
  markForColumns([...listed].filter((paragraph) => usesHyphens(getComputedStyle(paragraph))));
}

/**
 * Whether a paragraph's text may change. A link to a phrase would lose its highlight.
 * @param {HTMLElement} paragraph
 */
const mayChange = (paragraph) => !isLinkToPhrase || isCramped(paragraph);

/**
 * Keep the paragraphs' marks and classes up to date as their columns change, and for printing.
 * @param {string} selector the paragraphs that are not left to the live layout
 */
export function watchColumns(selector) {
  whenParsed(addHyphens);
  whenParsed(() => mendHistory(MARKED));
  /** @type {Set<HTMLElement>} */
  const resized = new Set();
  /** @param {HTMLElement[]} paragraphs */
  const mark = (paragraphs) => {
    const reselect = savedSelection(paragraphs);
    markForColumns(paragraphs);
    reselect();
  };
  const update = () => {
    if (isCopying()) return void setTimeout(update);
    const paragraphs = [...resized].slice(0, MOST_AT_ONCE);
    for (const paragraph of paragraphs) resized.delete(paragraph);
    if (resized.size) setTimeout(update);
    classify(paragraphs);
    leaveToBrowser(paragraphs, (some) => mark(some.filter(mayChange)));
  };
  /** @param {Element} paragraph */
  const check = (paragraph) => {
    // Changing a size from within the observer would raise an error on the window.
    if (!resized.size) setTimeout(update);
    resized.add(/** @type {HTMLElement} */ (paragraph));
  };
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) check(target);
  });
  document.fonts.addEventListener("loadingdone", () => {
    document.querySelectorAll(`${selector}${JUSTIFIED}`).forEach(check);
  });
  whenParsed(() =>
    forAll(selector, (paragraph) => {
      const isOurs = paragraph.matches(`${MARKED}, .kp-justify`);
      if (!isOurs && !paragraph.textContent?.includes(SOFT_HYPHEN)) return;
      observer.observe(paragraph);
      // The observer does not report a hidden or inline paragraph.
      check(paragraph);
    }),
  );
  for (const type of ["beforeprint", "afterprint"]) {
    addEventListener(type, () => {
      isPrinting = type === "beforeprint";
      mark([.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(MARKED))]);
    });
  }
}
