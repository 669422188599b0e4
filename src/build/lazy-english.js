// Most configs use a few of the subjects of faker's English data. In the CommonJS form, each is parsed when first read.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { ROOT } from "./source.js";

const IMPORT = `import { lazyMembers } from ${JSON.stringify(`${ROOT}operators/fake/locale/lazy-members.ts`)};`;
const MERGED_LOCALES = /\{locale:\[(\w+),(\w+)\]\}/;

/** @param {string} path Of the module that holds the data */
async function lazyData(path) {
  const [[name, data]] = Object.entries(await import(pathToFileURL(path).href));
  deepStrictEqual(JSON.parse(JSON.stringify(data)), data);
  // In functions, so that V8's cache holds only those that were called.
  const texts = Object.entries(data).map(
    ([key, subject]) => `${key}: () => ${JSON.stringify(JSON.stringify(subject))}`,
  );
  return `${IMPORT}
    const texts = { ${texts.join()} };
    export const ${name} = lazyMembers(Object.keys(texts), (subject) => JSON.parse(texts[subject]()));`;
}

/** @param {string} path Of the module that makes the English faker, which would read all subjects to merge them */
function lazyFaker(path) {
  const source = readFileSync(path, "utf8");
  if (!MERGED_LOCALES.test(source)) throw new Error(`${path} no longer merges two locales.`);
  const subjects = "[...new Set([$1, $2].flatMap(Object.keys))]";
  const merged = `{ locale: lazyMembers(${subjects}, (subject) => ({ ...$2[subject], ...$1[subject] })) }`;
  return IMPORT + source.replace(MERGED_LOCALES, merged);
}

/** @type {import("esbuild").Plugin} */
export const LAZY_ENGLISH = {
  name: "lazy-english",
  setup(builder) {
    builder.onLoad({ filter: /faker.dist.en-[\w-]+\.js$/ }, async ({ path }) => ({ contents: await lazyData(path) }));
    builder.onLoad({ filter: /faker.dist.locale.en\.js$/ }, ({ path }) => ({ contents: lazyFaker(path) }));
  },
};
