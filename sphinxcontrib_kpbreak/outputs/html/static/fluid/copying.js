// Lets the browser copy and drag what it would from a stock build.
import { MARKED, MARKS, markedTexts, putMarks, TIE } from "../marks.js";
import { isCopying } from "../ready.js";
import { savedSelection, selectedRanges } from "../selection.js";
import { OUR_MARKUP, textNodes, unwrap } from "../text_nodes.js";

const WITH_OUR_CLASS = `:is([class^="kp-"], [class*=" kp-"]):not(html, ${OUR_MARKUP})`;
const CHANGED = `${MARKED}, [data-kp], ${WITH_OUR_CLASS}`;

function selectedParagraphs() {
  const ranges = selectedRanges().filter((range) => !range.collapsed);
  const all = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(CHANGED));
  return [...all].filter((paragraph) => ranges.some((range) => range.intersectsNode(paragraph)));
}

/** @param {Element} paragraph */
function removeOurAttributes(paragraph) {
  const { classList } = paragraph;
  if (classList.contains("kp-font")) paragraph.removeAttribute("role");
  classList.remove(...[...classList].filter((name) => name.startsWith("kp-")));
  if (!classList.length) paragraph.removeAttribute("class");
  for (const name of ["data-kp", "data-kp-marks", "data-kp-hyphens"])
    paragraph.removeAttribute(name);
}

/** @param {HTMLElement} paragraph */
function makeStock(paragraph) {
  putMarks(paragraph, () => false);
  removeOurAttributes(paragraph);
  const wrappers = paragraph.querySelectorAll(OUR_MARKUP);
  wrappers.forEach(unwrap);
  if (wrappers.length) paragraph.normalize();
}

/**
 * Remember a paragraph's attributes, texts and nodes.
 * @param {HTMLElement} paragraph
 * @returns {() => void} gives it the same nodes again, and moves none that is still in its place
 */
function snapshot(paragraph) {
  const attributes = [...paragraph.attributes].map(({ name, value }) => ({ name, value }));
  const texts = textNodes(paragraph).map((node) => ({ node, data: node.data }));
  const families = [paragraph, ...paragraph.querySelectorAll("*")].map((parent) => ({
    parent,
    children: [...parent.childNodes],
  }));
  return () => {
    for (const { name, value } of attributes) {
      if (paragraph.getAttribute(name) !== value) paragraph.setAttribute(name, value);
    }
    for (const { node, data } of texts) if (node.data !== data) node.data = data;
    // The innermost first: our elements take their children back before they return.
    for (const { parent, children } of families.reverse()) {
      children.forEach((child, index) => {
        const present = parent.childNodes[index] ?? null;
        if (present !== child) parent.insertBefore(child, present);
      });
    }
  };
}

/**
 * Make the selected paragraphs those of a stock build while the browser copies, which is right
 * after the event. They are put back before the page is drawn again.
 */
function standAside() {
  const paragraphs = selectedParagraphs();
  if (!paragraphs.length || isCopying()) return;
  const { activeElement, documentElement } = document;
  const [left, top] = [scrollX, scrollY];
  const reselect = savedSelection(paragraphs);
  const restores = paragraphs.map(snapshot);
  documentElement.classList.add("kp-copying");
  paragraphs.forEach(makeStock);
  reselect();
  const putBack = () => {
    cancelAnimationFrame(frame);
    clearTimeout(timer);
    const selectAgain = savedSelection(paragraphs);
    for (const restore of restores) restore();
    documentElement.classList.remove("kp-copying");
    if (
      activeElement !== document.activeElement &&
      paragraphs.some((p) => p.contains(activeElement))
    ) {
      /** @type {HTMLElement} */ (activeElement).focus({ preventScroll: true });
    }
    selectAgain();
    if (scrollY !== top) scrollTo({ left, top, behavior: "instant" });
  };
  const frame = requestAnimationFrame(putBack);
  const timer = setTimeout(putBack);
}

/** Take our marks out of selected text for good, if it is being edited. */
function unmarkEdited() {
  const paragraphs = selectedParagraphs().filter((paragraph) => paragraph.isContentEditable);
  const reselect = savedSelection(paragraphs);
  paragraphs.forEach(makeStock);
  reselect();
}

/**
 * Take our marks and markup out of a drag's data, which the browser makes before it tells of the
 * drag. A mark is known to be ours by the characters on each side of it.
 * @param {DragEvent} event
 */
function unmarkDragged({ dataTransfer, target }) {
  const paragraphs = selectedParagraphs();
  const holder = target instanceof Element && target.closest(CHANGED);
  if (holder instanceof HTMLElement) paragraphs.push(holder);
  if (!dataTransfer || !paragraphs.length) return;
  const marked = paragraphs.map((paragraph) => paragraph.textContent).join("\n");
  const stock = paragraphs
    .flatMap((paragraph) => markedTexts(paragraph, () => false).map(({ text }) => text))
    .join("");
  /** @param {string} text */
  const unmarked = (text) =>
    text.replace(MARKS, (sign, at) => {
      const context = text.slice(Math.max(at - 1, 0), at + 2);
      if (stock.includes(context) || !marked.includes(context)) return sign;
      return sign === TIE ? " " : "";
    });
  const [plain, html] = ["text/plain", "text/html"].map((type) => dataTransfer.getData(type));
  if (unmarked(plain) !== plain) dataTransfer.setData("text/plain", unmarked(plain));
  if (!html) return;
  const template = document.createElement("template");
  template.innerHTML = html;
  const { content, innerHTML: before } = template;
  content.querySelectorAll(CHANGED).forEach(removeOurAttributes);
  content.querySelectorAll(OUR_MARKUP).forEach(unwrap);
  content.normalize();
  for (const node of textNodes(content)) node.data = unmarked(node.data);
  if (template.innerHTML !== before) dataTransfer.setData("text/html", template.innerHTML);
}

export function mendCopying() {
  // Before the listeners of other scripts, so that they too meet stock text.
  addEventListener("copy", standAside, true);
  addEventListener("cut", unmarkEdited, true);
  addEventListener("dragstart", unmarkDragged, true);
}
