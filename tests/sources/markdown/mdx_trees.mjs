// Read a JSON list of MDX documents. Print a digest of each one's tree, or null if it has none.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { json } from "node:stream/consumers";
import { pathToFileURL } from "node:url";

const require = createRequire(`${process.argv[2]}/`);
const load = (name) => import(pathToFileURL(require.resolve(name)));
const names = ["remark-gfm", "remark-directive", "remark-frontmatter"];
const remarkPlugins = (await Promise.all(names.map(load))).map((each) => each.default);
const processor = (await load("@mdx-js/mdx")).createProcessor({ remarkPlugins });

// Only the white space in prose may differ, and the marks that are written into it.
function shown(key, value) {
  if (key === "position" || key === "data" || key === "label") return undefined;
  if (key !== "value" || this.type !== "text") return value;
  return value.replace(/[ \t\n\xa0]+/g, " ").replaceAll("\xad", "");
}

function digest(text) {
  try {
    return createHash("sha1").update(JSON.stringify(processor.parse(text), shown)).digest("hex");
  } catch {
    return null;
  }
}

console.log(JSON.stringify((await json(process.stdin)).map(digest)));
