// Keeps soft hyphens out of the way of search results and of highlighting.
import { forgetHyphens, MARKED } from "../marks.js";
import { whenParsed } from "../ready.js";
import { TERMS } from "../terms.js";
import { FITTED_PIECES, unwrap } from "../text_nodes.js";

/** @param {string} text */
const withoutHyphens = (text) => text.replace(/\u00ad|&shy;|&#173;/g, "");

/** Make each search hit one undivided piece of text, since Sphinx looks in one node at a time. */
function revealTerms() {
  if (!TERMS.length) return;
  /** @param {string} text */
  const holdsTerm = (text) => {
    const plain = withoutHyphens(text).toLowerCase();
    return TERMS.some((term) => plain.includes(term));
  };
  for (const paragraph of document.querySelectorAll(MARKED)) {
    if (!(paragraph instanceof HTMLElement && holdsTerm(paragraph.textContent ?? ""))) continue;
    // Fitted lines were measured without the theme's look for a hit.
    for (const lines of paragraph.querySelectorAll(".kp-lines")) {
      lines.className = "kp-flow";
      lines.querySelectorAll(FITTED_PIECES).forEach(unwrap);
      lines.normalize();
    }
    forgetHyphens(paragraph, holdsTerm);
  }
}

function mendExcerpts() {
  if (typeof Search !== "undefined" && Search.htmlToText) {
    const htmlToText = Search.htmlToText;
    Search.htmlToText = (html, ...rest) => htmlToText(withoutHyphens(html), ...rest);
  }
  // sphinx-immaterial has no such hook. It reads ranges of a fetched page that is never shown.
  if (document.querySelector("[data-md-component=search]")) {
    const rangeText = Range.prototype.toString;
    Range.prototype.toString = function () {
      const text = rangeText.call(this);
      const isFetched = this.startContainer.ownerDocument?.defaultView === null;
      return isFetched ? text.replaceAll("\u00ad", "") : text;
    };
  }
}

export function mendSearch() {
  whenParsed(mendExcerpts);
  // sphinx-immaterial loads this script last, and highlights before we would hear of the end.
  if (document.body) revealTerms();
  whenParsed(revealTerms);
}
