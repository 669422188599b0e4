// Bundles the playground into one flat folder of static files.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { noticesOf } from "./licences.js";
import { importSource } from "./source.js";

const SOURCE = "src/playground";
const TARGET = "dist/playground";

/** The page opens with the first. Those without a count set their tables' lengths themselves. */
const EXAMPLES = [
  { file: "users.json", title: "Users", count: "10" },
  { file: "payment.json", title: "Payments", count: "3" },
  { file: "store.json", title: "Store: related tables", count: "" },
  { file: "shop.json", title: "Shop: child tables", count: "" },
  { file: "books-api.json", title: "Books: an OpenAPI document", count: "3" },
  { file: "blog.jgd", title: "Blog: a JGD file", count: "" },
];

/** Taken from the library now, so that the page itself need not load the library and its data. */
async function readVocabulary() {
  /**
   * @type {typeof import("../../operators/fake/listing.js") &
   *   typeof import("../../operators/fake/locale/names.js") &
   *   typeof import("../../operators/prefixed/operators.js") &
   *   typeof import("../config/names.js")}
   */
  const { listTypes, LOCALE_NAMES, PREFIXED_OPERATORS, BARE_NAMES, GEN_USAGES, ADDED_USAGES } = await importSource(
    "operators/fake/listing.ts",
    "operators/fake/locale/names.ts",
    "operators/prefixed/operators.ts",
    "src/config/names.ts",
  );
  return {
    types: listTypes(),
    locales: LOCALE_NAMES,
    operators: [
      ...BARE_NAMES.map((name) => ({ name })),
      ...[...ADDED_USAGES].map(([name, usage]) => ({
        name,
        usage,
        description: "Needs the logic community or datafake.",
      })),
      ...Object.entries(GEN_USAGES).map(([name, usage]) => ({ name, usage })),
      ...[...PREFIXED_OPERATORS].map(([name, { parameters, description }]) => ({
        name,
        usage: `[${parameters.join(", ")}]`,
        description,
      })),
    ],
    examples: EXAMPLES.map((example) => ({
      ...example,
      source: readFileSync(`docs/examples/${example.file}`, "utf8"),
    })),
  };
}

export async function writePlayground() {
  const { metafile } = await build({
    entryPoints: {
      page: `${SOURCE}/page/main.ts`,
      worker: `${SOURCE}/worker/main.ts`,
      style: `${SOURCE}/styles/main.css`,
    },
    outdir: TARGET,
    bundle: true,
    splitting: true,
    format: "esm",
    target: ["chrome111", "firefox119", "safari16.4"],
    minify: true,
    charset: "utf8",
    legalComments: "none",
    metafile: true,
    define: { BUILT_VOCABULARY: JSON.stringify(await readVocabulary()) },
  });
  for (const name of ["index.html", "icon.svg"]) copyFileSync(`${SOURCE}/${name}`, `${TARGET}/${name}`);
  writeFileSync(`${TARGET}/licences.txt`, noticesOf("The playground's", Object.keys(metafile.inputs)));
}
