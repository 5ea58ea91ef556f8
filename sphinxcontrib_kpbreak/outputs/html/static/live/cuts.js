// Where a line of a paragraph may end, and at what cost.
import { usesHyphens } from "../fluid/columns.js";
import { SOFT_HYPHEN, TIE } from "../marks.js";
import { MATH } from "../text_nodes.js";
import { BOX, leafAt } from "./content.js";

/**
 * The build's costs, from outputs/html/live.py. A paragraph's attribute overrides them, and adds
 * its ties: each key that is a number counts the gaps between words, back from the end.
 * @typedef {Record<string, number>} Costs
 */

/**
 * A line stops before `text[before]`, and the next begins at `text[after]`.
 * @typedef {object} Cut
 * @property {number} before
 * @property {number} after
 * @property {"space" | "hyphen" | "dash" | "slash" | "edge"} kind
 * @property {number} cost
 * @property {boolean} flagged
 * @property {number} spacesAtEnd
 * @property {number} spacesAtStart
 * @property {number} letters how many before it may be spaced
 */

const GAP = /[ \t\n\u00a0]+/g;
const CUT = /[ \t\n\u00a0]+|[\u00ad\ufffc\u200b\u2010\u2013\u2014/-]/g;
// Letters are ranges, since a pattern with Unicode properties takes milliseconds to compile.
const DASH_IN_WORDS = /^[A-Za-z\u00c0-\u1fff]{2}[-\u2010\u2013][A-Za-z\u00c0-\u1fff]{2}/;
const EM_DASH = /^[\w\u00c0-\u1fff]\u2014[A-Za-z\u00c0-\u1fff]/;
const SLASH = /^\w\w\/\w\S\S/;
const LONG_ADDRESS = /^\S{16}/;
// Spaces, and what has no width of its own.
const NOT_SPACED = /[\s\u00ad\u200b-\u200f\u2060\udc00-\udfff]|[\u0300-\u036f]/;

/**
 * The build's costs, with those of the paragraph's own attribute.
 * @param {HTMLElement} paragraph
 * @param {Costs} defaults
 * @returns {Costs}
 */
export function costsOf(paragraph, defaults) {
  const costs = { ...defaults };
  for (const entry of (paragraph.dataset.kp ?? "").split(" ")) {
    const [name, value] = entry.split(":");
    costs[name] = Number(value);
  }
  return costs;
}

/**
 * Whether a line may end after `text[index]`: a dash between letters, or a slash in a long address.
 * @param {string} text
 * @param {number} index
 */
function mayEndAfter(text, index) {
  /** @type {(pattern: RegExp, offset: number) => boolean} */
  const has = (pattern, offset) =>
    index + offset >= 0 && pattern.test(text.slice(index + offset, index + offset + 16));
  if (text[index] === "/")
    return has(SLASH, -2) && (has(LONG_ADDRESS, -15) || has(LONG_ADDRESS, 1));
  return text[index] === "\u200b" || has(DASH_IN_WORDS, -2) || has(EM_DASH, -1);
}

/**
 * For each offset, how many letters before it may be spaced.
 * @param {import("./content.js").Content} content
 */
function letterCounts({ text, leaves }) {
  const counts = new Uint32Array(text.length + 1);
  leaves.forEach(({ start, takesSpacing }, index) => {
    for (let at = start; at < (leaves[index + 1]?.start ?? text.length); at++) {
      const code = text.charCodeAt(at);
      const isLetter = code < 127 ? code > 32 : !NOT_SPACED.test(text[at]);
      counts[at + 1] = counts[at] + Number(takesSpacing && isLetter);
    }
  });
  return counts;
}

/**
 * Every place where a line may end, in order.
 * @param {import("./content.js").Content} content
 * @param {Costs} costs
 * @param {boolean} isJustified
 * @returns {Cut[]} with the paragraph's two edges
 */
export function cutsOf(content, costs, isJustified) {
  const first = content.text.search(/[^ \t\n]/);
  const text = content.text.replace(/[ \t\n]+$/, "");
  const letters = letterCounts(content);
  /** @type {Cut[]} */
  const cuts = [];
  /** @type {Map<Cut, number>} */
  const gapsBefore = new Map();
  let gaps = 0;
  let spaces = 0;
  /** @type {(before: number, after: number, kind: Cut["kind"], cost: number) => Cut} */
  const add = (before, after, kind, cost) => {
    const cut = {
      before,
      after,
      kind,
      cost,
      flagged: kind !== "space" && after > first,
      spacesAtEnd: spaces,
      spacesAtStart: spaces + Number(kind === "space"),
      letters: letters[before],
    };
    cuts.push(cut);
    return cut;
  };
  add(first, first, "edge", 0);
  const places = content.hyphens.map((index) => ({ found: "", index }));
  for (const { 0: found, index } of text.matchAll(CUT)) places.push({ found, index });
  for (const { found, index } of places.sort((a, b) => a.index - b.index)) {
    const after = index + found.length;
    if (index <= first || after === text.length) continue;
    const { node, style, wraps, isCode } = leafAt(content, index);
    if (found === BOX) {
      if (!(node instanceof Element && node.matches(MATH))) {
        gaps += node.textContent?.trim().match(GAP)?.length ?? 0;
      }
    } else if (!found || found === SOFT_HYPHEN) {
      if (wraps && (!found || usesHyphens(style))) add(index, after, "hyphen", costs.hyphen);
    } else if (found.trim()) {
      const kind = found === "/" ? "slash" : "dash";
      const cost = Math.max(costs[kind], isCode ? costs.code : 0);
      // Code is broken only where the theme's own lines could end, and so not at a slash.
      const isAllowed = wraps && !(isCode && kind === "slash");
      if (isAllowed && mayEndAfter(text, index)) add(after, after, kind, cost);
    } else {
      spaces += found.split(TIE).length - 1;
      if (!found.endsWith(TIE)) {
        const before = index + found.lastIndexOf(TIE) + 1;
        if (wraps) gapsBefore.set(add(before, after, "space", 0), gaps);
        spaces++;
      }
      gaps++;
    }
  }
  add(text.length, text.length, "edge", 0);
  for (const [cut, before] of gapsBefore) {
    const number = gaps - before;
    // If the page has other words than the build saw, only the last tie is sure of its place.
    if (gaps === costs.gaps || number === 1) cut.cost = costs[number] ?? 0;
  }
  for (const cut of cuts.slice(1, -1)) {
    if (!isJustified && cut.spacesAtStart === spaces) cut.cost = Math.max(cut.cost, costs.lone);
  }
  return cuts;
}
