/** Sphinx's searchtools.js, where the page loads it. */
declare const Search: { htmlToText?: (html: string, ...rest: unknown[]) => string } | undefined;

/** The Navigation API, where the browser has it. */
declare const navigation: (EventTarget & { currentEntry?: { key: string } }) | undefined;

/** From outputs/html/script.py. The widths of columns are in ems. */
declare const BUILD: { narrow: number; cramped: number; hole: number; alwaysHyphenates: boolean };
