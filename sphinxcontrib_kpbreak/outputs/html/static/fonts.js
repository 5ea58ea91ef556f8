// The widths of characters in the font of a computed style.

/** @type {CanvasRenderingContext2D | null} */
let canvas = null;

/** @param {string} length */
export const pixels = (length) => parseFloat(length) || 0;

/** @param {CSSStyleDeclaration} style */
export const fontOf = (style) =>
  `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;

/**
 * The width of a character that need not be in the page.
 * @param {string} character
 * @param {CSSStyleDeclaration} style
 */
export function advance(character, style) {
  canvas ??= /** @type {CanvasRenderingContext2D} */ (
    document.createElement("canvas").getContext("2d")
  );
  canvas.font = fontOf(style);
  return canvas.measureText(character).width;
}

/**
 * The width of a space before it is justified, with the spacing of the theme or the reader.
 * @param {CSSStyleDeclaration} style
 * @param {CSSStyleDeclaration} font
 */
export const spaceWidth = (style, font = style) =>
  advance(" ", font) + pixels(style.wordSpacing) + pixels(style.letterSpacing);
