// Takes the build's soft hyphens and no-break spaces out of a paragraph, and puts them back.
//
// A mark is remembered by its offset in the bare text, which is the same with and without marks.
// So it is found again after the live layout or another script has cut up the text nodes.
import { CODE, MATH, textNodes } from "./text_nodes.js";

export const MARKED = "[data-kp-marks]";
export const SOFT_HYPHEN = "\u00ad";
export const TIE = "\u00a0";
export const MARKS = /[\u00ad\u00a0]/g;

/** @typedef {{at: number, sign: string, plain: string}} Mark `plain` is what stock has there */
/** @typedef {(sign: string, node: Text, index: number) => boolean} IsWanted */

/** @type {WeakMap<HTMLElement, {text: string, marks: Mark[]}[]>} the text nodes as built */
const asBuilt = new WeakMap();

/**
 * The text without soft hyphens, and with plain spaces.
 * @param {string} text
 */
export const bare = (text) => text.replaceAll(SOFT_HYPHEN, "").replace(/[\u00a0\n]/g, " ");

/**
 * Add the soft hyphens that the build has left out of the text. The attribute lists their words.
 * @param {HTMLElement} paragraph
 * @param {{text: string, marks: Mark[], isCode: boolean}[]} parts
 */
function addListedHyphens(paragraph, parts) {
  const whole = parts.map(({ text }) => text).join("");
  let done = 0;
  let index = 0;
  let partStart = 0;
  for (const entry of paragraph.dataset.kpHyphens?.split(" ") ?? []) {
    const pieces = entry.split("-");
    const start = whole.indexOf(pieces.join(""), done);
    if (start < 0) continue;
    done = start + pieces[0].length;
    for (const piece of pieces.slice(1)) {
      while (index + 1 < parts.length && done >= partStart + parts[index].text.length) {
        partStart += parts[index++].text.length;
      }
      const { marks, isCode } = parts[index];
      if (!isCode) marks.push({ at: done - partStart, sign: SOFT_HYPHEN, plain: "" });
      done += piece.length;
    }
  }
}

/**
 * Read a paragraph's texts as they were built, each with our marks. The attribute says which marks
 * the author typed, and which ties stand for a newline.
 * @param {HTMLElement} paragraph
 */
function readMarks(paragraph) {
  const entries = (paragraph.dataset.kpMarks ?? "").split(" ");
  const notes = Object.fromEntries(entries.map((entry) => entry.split(":")));
  let count = 0;
  const parts = textNodes(paragraph).flatMap(({ data, parentElement }) => {
    // Another script may replace a formula.
    if (parentElement?.closest(MATH)) return [];
    if (parentElement?.closest(CODE)) return { text: bare(data), marks: [], isCode: true };
    const marks = [];
    let hyphens = 0;
    for (const { 0: sign, index } of data.matchAll(MARKS)) {
      const note = notes[count++];
      const plain = sign === SOFT_HYPHEN ? "" : note === "newline" ? "\n" : " ";
      if (note !== "typed") marks.push({ at: index - hyphens, sign, plain });
      if (sign === SOFT_HYPHEN) hyphens++;
    }
    return { text: bare(data), marks, isCode: false };
  });
  addListedHyphens(paragraph, parts);
  return parts;
}

/**
 * Our marks by their offset, but none in text that another script has rewritten.
 * @param {HTMLElement} paragraph
 */
function marksOf(paragraph) {
  if (!asBuilt.has(paragraph) && paragraph.matches(MARKED)) {
    asBuilt.set(paragraph, readMarks(paragraph));
  }
  const whole = bare(paragraph.textContent ?? "");
  /** @type {Map<number, Mark>} */
  const found = new Map();
  let done = 0;
  for (const { text, marks } of asBuilt.get(paragraph) ?? []) {
    const start = whole.indexOf(text, done);
    if (start < 0) continue;
    for (const mark of marks) found.set(start + mark.at, mark);
    done = start + text.length;
  }
  return found;
}

/**
 * Each text node of a paragraph, and its text with only the wanted ones of our marks.
 * @param {HTMLElement} paragraph
 * @param {IsWanted} isWanted
 */
export function markedTexts(paragraph, isWanted) {
  const marks = marksOf(paragraph);
  let at = 0;
  let hyphenatedAt = -1;
  return textNodes(paragraph).map((node) => {
    let text = "";
    const hyphenate = () => {
      if (hyphenatedAt < at && isWanted(SOFT_HYPHEN, node, text.length)) text += SOFT_HYPHEN;
      hyphenatedAt = at;
    };
    const { data } = node;
    // The fitted layout gives a hyphen a node of its own.
    if ((!data || data === SOFT_HYPHEN) && marks.get(at)?.sign === SOFT_HYPHEN) hyphenate();
    for (let index = 0; index < data.length; index++) {
      let character = data[index];
      const mark = marks.get(at);
      if (mark?.sign === SOFT_HYPHEN) {
        if (character === SOFT_HYPHEN) continue;
        hyphenate();
      } else if (mark && character !== SOFT_HYPHEN) {
        character = isWanted(TIE, node, text.length) ? TIE : mark.plain;
      }
      text += character;
      if (character !== SOFT_HYPHEN) at++;
    }
    return { node, text };
  });
}

/**
 * Give a paragraph the wanted ones of our marks, and take the others out.
 * @param {HTMLElement} paragraph
 * @param {IsWanted} isWanted
 */
export function putMarks(paragraph, isWanted) {
  for (const { node, text } of markedTexts(paragraph, isWanted)) {
    if (node.data !== text) node.data = text;
  }
}

/**
 * Take the soft hyphens out of some words for good.
 * @param {HTMLElement} paragraph
 * @param {(word: string) => boolean} staysWhole
 */
export function forgetHyphens(paragraph, staysWhole) {
  const parts = asBuilt.get(paragraph) ?? readMarks(paragraph);
  asBuilt.set(paragraph, parts);
  putMarks(paragraph, (sign) => sign === TIE);
  for (const part of parts) {
    const hidden = part.text.replace(/\S+/g, (word) =>
      staysWhole(word) ? "\0".repeat(word.length) : word,
    );
    part.marks = part.marks.filter(({ at }) => hidden[at] !== "\0");
  }
  putMarks(paragraph, () => true);
}
