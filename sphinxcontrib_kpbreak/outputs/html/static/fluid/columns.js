// Suits each paragraph to its column: which marks it has, and whether it is justified.
import { MARKED, putMarks, SOFT_HYPHEN, TIE } from "../marks.js";
import { forAll, isCopying, isLinkToPhrase, whenParsed } from "../ready.js";
import { savedSelection } from "../selection.js";

// In paragraphs. More in one task would keep the reader waiting.
const MOST_AT_ONCE = 100;

let isPrinting = false;

/**
 * What the style sheet cannot find out itself.
 * @param {HTMLElement} paragraph
 * @returns {Record<string, boolean>} whether the paragraph should have each class
 */
function classesFor(paragraph) {
  const { textAlign, fontSize } = getComputedStyle(paragraph);
  const parent = paragraph.parentElement ?? paragraph;
  // An inline paragraph has its parent's column, and a hidden one has none yet.
  const width = paragraph.clientWidth || (paragraph.offsetWidth && parent.clientWidth);
  if (!width) return {};
  const ems = width / parseFloat(fontSize);
  const isOurs = paragraph.classList.contains("kp-justify");
  const isTyped = !paragraph.matches(MARKED) && paragraph.textContent?.includes(SOFT_HYPHEN);
  const isAligned = isOurs && /center|right|end/.test(getComputedStyle(parent).textAlign);
  return {
    "kp-column-hyphens": !isOurs && (isTyped || ems < BUILD.narrow || textAlign === "justify"),
    "kp-column-cramped": ems < BUILD.cramped,
    "kp-unjustified": isOurs && (isAligned || ems < BUILD.cramped),
  };
}

/** @param {HTMLElement[]} paragraphs */
export function classify(paragraphs) {
  // All is read before anything is written, so that the browser lays out once.
  paragraphs.map(classesFor).forEach((classes, index) => {
    for (const name in classes) paragraphs[index].classList.toggle(name, classes[name]);
  });
}

/**
 * In a cramped column a tied stretch may not fit, and the browser would cut it anywhere.
 * @param {HTMLElement} paragraph
 */
export const keepsTies = (paragraph) => !paragraph.classList.contains("kp-column-cramped");

/**
 * Safari 16 has only the prefixed name.
 * @param {CSSStyleDeclaration} style
 */
export const usesHyphens = (style) =>
  (style.hyphens || style.getPropertyValue("-webkit-hyphens")) !== "none";

/**
 * @param {HTMLElement} paragraph
 * @returns {import("../marks.js").IsWanted}
 */
function marksAtWork(paragraph) {
  const style = getComputedStyle(paragraph.querySelector(".kp-lines") ?? paragraph);
  const measure = style.getPropertyValue("--kp-measure").trim();
  const ties = keepsTies(paragraph);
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

/** @param {string} selector the paragraphs that are not left to the live layout */
export function watchColumns(selector) {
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
    mark(paragraphs.filter((p) => !(isLinkToPhrase && keepsTies(p))));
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
