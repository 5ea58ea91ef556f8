// Decides when paragraphs are set: those in view first, a few at a time, and again after a change.
import { PROSE, watchColumns } from "../fluid/columns.js";
import { fontOf } from "../fonts.js";
import { forAll, isCopying, isLinkToPhrase, whenParsed } from "../ready.js";
import { TERMS } from "../terms.js";
import { glideUnderWay, keepingPlace, watchPlace } from "./place.js";
import { setParagraphs } from "./setting.js";

const LIVE = "[data-kp]";
// In characters. A task takes a screenful only while the reader is waiting for it.
const SCREENFUL = 4000;
const BATCH = 1500;

/**
 * All that a paragraph's lines depend on, apart from its content and the font files.
 * @param {Element} paragraph
 */
function stateOf(paragraph) {
  const style = getComputedStyle(paragraph);
  const { width, height, letterSpacing, wordSpacing, textAlign, hyphens } = style;
  const sizes = [paragraph.clientWidth, width, height, devicePixelRatio];
  return [...sizes, fontOf(style), letterSpacing, wordSpacing, textAlign, hyphens].join();
}

/**
 * How far a paragraph is from the window; negative if it is in view.
 * @param {Element} paragraph
 */
function distanceOf(paragraph) {
  const { top, bottom, width } = paragraph.getBoundingClientRect();
  return width ? Math.max(top - innerHeight, -bottom) : 1e9;
}

/** @param {Iterable<HTMLElement>} paragraphs */
function nearestFirst(paragraphs) {
  return [...paragraphs]
    .map((paragraph) => ({ paragraph, distance: distanceOf(paragraph) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ paragraph }) => paragraph);
}

/**
 * Set every live paragraph, and set it again whenever its lines may have changed.
 * @param {import("./cuts.js").Costs} costs
 */
function watch(costs) {
  /** @type {Map<HTMLElement, string>} each paragraph's state when it was set, or "" */
  const states = new Map();
  /** @type {Set<HTMLElement>} */
  let waiting = new Set();
  /** @type {number | null} where the page was scrolled to when `waiting` was put in order */
  let orderedAt = null;
  let isScheduled = false;
  // Unlike a timer, a message is not slowed down when it is repeated.
  const tasks = new MessageChannel();

  function schedule() {
    if (!isScheduled) tasks.port2.postMessage(0);
    isScheduled = true;
  }

  /** @param {Iterable<HTMLElement>} paragraphs */
  function check(paragraphs = states.keys()) {
    for (const paragraph of paragraphs) waiting.add(paragraph);
    orderedAt = null;
    schedule();
  }

  /**
   * Have the paragraph round a node set again, even if its size and font are the same.
   * @param {Node} node
   */
  function redo(node) {
    const paragraph = (node instanceof Element ? node : node.parentElement)?.closest(LIVE);
    if (!(paragraph instanceof HTMLElement)) return;
    states.set(paragraph, "");
    check([paragraph]);
  }

  const redoAll = () => [...states.keys()].forEach(redo);

  function nextBatch() {
    if (orderedAt === null || Math.abs(scrollY - orderedAt) > innerHeight) {
      waiting = new Set(nearestFirst(waiting));
      orderedAt = scrollY;
    }
    const batch = [];
    let size = 0;
    for (const paragraph of waiting) {
      if (size >= (distanceOf(paragraph) < 0 ? SCREENFUL : BATCH)) break;
      waiting.delete(paragraph);
      if (!paragraph.isConnected) {
        states.delete(paragraph);
        sizes.unobserve(paragraph);
      } else if (states.get(paragraph) !== stateOf(paragraph)) {
        batch.push(paragraph);
        size += paragraph.textContent?.length ?? 0;
      }
      // Even a look takes time.
      size += 20;
    }
    return batch;
  }

  tasks.port1.onmessage = () => {
    isScheduled = false;
    // The end of the copying changes a class of the root, which starts the work again.
    if (isCopying()) return;
    // Lines that were set in a stand-in font would move when the real one arrives.
    if (document.fonts.status === "loading") return void document.fonts.ready.then(schedule);
    const glide = glideUnderWay();
    if (glide) return void glide.then(schedule);
    const batch = nextBatch();
    if (waiting.size) schedule();
    try {
      keepingPlace(batch, () => setParagraphs(batch, costs), !waiting.size);
    } finally {
      // Even after an error, or our own changes would start the work again and again.
      for (const paragraph of batch) states.set(paragraph, stateOf(paragraph));
      contents.takeRecords();
    }
  };

  const sizes = new ResizeObserver((entries) => {
    const isNews = entries.some(({ target }) => {
      const paragraph = /** @type {HTMLElement} */ (target);
      return !waiting.has(paragraph) && states.get(paragraph) !== stateOf(paragraph);
    });
    // A reader's style may change every paragraph, and the size of only a few.
    if (isNews) check();
  });
  const contents = new MutationObserver((records) => {
    for (const { target } of records) redo(target);
  });
  forAll(LIVE, (paragraph) => {
    states.set(paragraph, "");
    sizes.observe(paragraph);
    // The observer does not report a hidden paragraph, which has marks to lose.
    check([paragraph]);
    contents.observe(paragraph, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: ["class", "style", "hidden"],
    });
  });

  watchPlace(LIVE, () => waiting.size > 0);

  const styles = new MutationObserver(() => check());
  for (const holder of [document.documentElement, document.head, document.body]) {
    styles.observe(holder, { attributeFilter: ["class", "style"], childList: true });
  }
  // Chromium tells of this when the pages are laid out, and it has counted them already.
  matchMedia("print").onchange = ({ matches }) => {
    document.documentElement.classList.toggle("kp-print", matches);
    if (matches) setParagraphs([...states.keys()], costs, Infinity);
    redoAll();
  };
  addEventListener("resize", () => check());
  document.addEventListener("load", (event) => redo(/** @type {Node} */ (event.target)), true);
  document.fonts.addEventListener("loadingdone", redoAll);
}

/** @param {import("./cuts.js").Costs} costs */
export function goLive(costs) {
  watchColumns(isLinkToPhrase ? PROSE : `${PROSE}:not(${LIVE})`);
  if (isLinkToPhrase) return;
  // Sphinx highlights after 10 ms, and would miss hits in a paragraph of many text nodes.
  whenParsed(() => (TERMS.length ? setTimeout(watch, 20, costs) : watch(costs)));
}
