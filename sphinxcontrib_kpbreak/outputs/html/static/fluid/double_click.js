// Makes a double click select the whole of a divided word. Firefox stops at the end of the line.
import { MARKED, SOFT_HYPHEN } from "../marks.js";
import { selectedRanges } from "../selection.js";
import { textNodes } from "../text_nodes.js";

// Two letters of an alphabet that has spaces between its words.
const INSIDE_WORD = /^[A-Za-z\u00ad\u00c0-\u058f\u1e00-\u1fff]{2}$/;

function selectWholeWord() {
  const [range] = selectedRanges();
  const paragraph = range?.startContainer.parentElement?.closest(MARKED);
  if (!paragraph || range.collapsed) return;
  const text = paragraph.textContent ?? "";
  const characters = textNodes(paragraph).flatMap((node) =>
    Array.from({ length: node.length }, (_, index) => ({ node, index })),
  );
  let start = characters.findIndex(({ node, index }) => range.isPointInRange(node, index));
  let end = start + range.toString().length;
  if (start < 0 || end > text.length) return;
  while (start && INSIDE_WORD.test(text.slice(start - 1, start + 1))) start--;
  while (INSIDE_WORD.test(text.slice(end - 1, end + 1))) end++;
  const word = new Range();
  word.setStart(characters[start].node, characters[start].index);
  word.setEnd(characters[end - 1].node, characters[end - 1].index + 1);
  const isDivided =
    `${word}`.includes(SOFT_HYPHEN) || word.cloneContents().querySelector(".kp-hyphen");
  if (!isDivided || `${word}` === `${range}`) return;
  getSelection()?.removeAllRanges();
  getSelection()?.addRange(word);
}

export function mendDoubleClick() {
  addEventListener("dblclick", selectWholeWord);
}
