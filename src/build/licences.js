import { readdirSync, readFileSync } from "node:fs";
import { DATA_CREDITS, DATA_PACKAGES } from "./data/data.js";

/**
 * For a package that only names the MIT licence: its author, and that licence's terms.
 *
 * @param {string} folder
 */
function declaredMit(folder) {
  const { license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  if (license !== "MIT" || typeof author !== "string") return undefined;
  return `MIT License\n\nCopyright (c) ${author}\n\n${/^Permission[^]*/m.exec(readFileSync("LICENSE", "utf8"))?.[0]}`;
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
  const text = read(/^(licen[cs]e|notice)/i).join("\n") || inReadme || declaredMit(folder);
  if (!text) throw new Error(`${folder} is bundled, but has no licence text to ship with it.`);
  return text.trim();
}

/**
 * The licence texts of the packages that esbuild's inputs and the generated data came from.
 *
 * @param {string} owner
 * @param {string[]} inputs
 */
export function noticesOf(owner, inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^(?!\(disabled).*node_modules\/(@[^/]+\/)?[^/.][^/]*/.exec(path)?.[0] ?? []),
  );
  for (const name of DATA_PACKAGES) folders.add(`node_modules/${name}`);
  const notices = [".", ...[...folders].sort()].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    return `${"=".repeat(80)}\n${name} ${version}\n\n${licenceOf(folder)}\n`;
  });
  const credits = Object.values(DATA_CREDITS).join("\n");
  return `${owner} scripts hold code and data from the packages below.\n\n${credits}\n\n${notices.join("\n")}`;
}
