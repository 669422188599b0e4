// Bundles the playground into one flat folder of static files.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { importSource } from "./bundle.js";

const SOURCE = "src/playground";
const TARGET = "dist/playground";

/** The page opens with the first. Those without a count set their tables' lengths themselves. */
const EXAMPLES = [
  { file: "users.json", title: "Users", count: "10" },
  { file: "payment.json", title: "Payments", count: "3" },
  { file: "store.json", title: "Store: related tables", count: "" },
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

/**
 * A package without a licence file may have the text at the end of its README.
 *
 * @param {string} folder
 */
function licenceOf(folder) {
  const names = readdirSync(folder);
  /** @param {RegExp} pattern */
  const read = (pattern) =>
    names.filter((name) => pattern.test(name)).map((name) => readFileSync(`${folder}/${name}`, "utf8"));
  const [inReadme] = /^(#+ *)?licen[cs]e\b[^]*/im.exec(read(/^readme/i).join("\n")) ?? [];
  const text = read(/^(licen[cs]e|notice)/i).join("\n") || inReadme;
  if (!text) throw new Error(`${folder} is bundled into the playground, but has no licence text to ship with it.`);
  return text.trim();
}

/** @param {string[]} inputs */
function noticesOf(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^(?!\(disabled).*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const notices = [".", ...[...folders].sort()].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    return `${"=".repeat(80)}\n${name} ${version}\n\n${licenceOf(folder)}\n`;
  });
  return `The playground's scripts hold code and data from these packages.\n\n${notices.join("\n")}`;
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
  writeFileSync(`${TARGET}/licences.txt`, noticesOf(Object.keys(metafile.inputs)));
}
