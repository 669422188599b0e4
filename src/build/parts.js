// All that follows from the table of parts and from faker's locales.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { importSource, ROOT } from "./source.js";
import { writeNested } from "./write-nested.js";

const LOCALES = readdirSync("node_modules/@faker-js/faker/dist/locale")
  .flatMap((file) => /^(?!base\.)(\w+)\.js$/.exec(file)?.[1] ?? [])
  .sort();

/**
 * Each locale's part and module: faker's own, or ours that adds to it.
 *
 * @param {string} root The way to the project's folder from the file that imports them
 */
function localeModules(root) {
  return LOCALES.map((name) => {
    const own = `operators/fake/naming/locales/${name}`;
    return [`locales/${name}`, existsSync(`${own}.ts`) ? `${root}${own}.js` : `@faker-js/faker/locale/${name}`];
  });
}

export function writePartLists() {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  writeFileSync("operators/parts/version.generated.ts", `export const VERSION = "${version}";\n`);
  writeFileSync(
    "operators/fake/locale/names.generated.ts",
    `export const LOCALE_NAMES: readonly string[] = ${JSON.stringify(LOCALES)};\n`,
  );
  // Each import is written out, so that a bundler can give every locale a file of its own.
  const loaders = localeModules("../../../").map(([name, module]) => `  "${name}": () => import("${module}"),\n`);
  writeFileSync(
    "operators/fake/locale/parts.generated.ts",
    `export const LOCALE_PARTS: Readonly<Record<string, () => Promise<unknown>>> = {\n${loaders.join("")}};\n`,
  );
}

/**
 * Writes the source and the declarations of each part's entry.
 *
 * @returns {Promise<Record<string, string>>} esbuild's entry points
 */
export async function writePartEntries() {
  /**
   * @type {typeof import("../../operators/parts/table.js") &
   *   typeof import("../../operators/parts/groups.js") &
   *   typeof import("../frontends/parts.js")}
   */
  const { PARTS, PART_GROUPS, FRONT_END_PARTS } = await importSource(
    "operators/parts/table.ts",
    "operators/parts/groups.ts",
    "src/frontends/parts.ts",
  );
  const modules = Object.fromEntries([
    ...Object.keys(PARTS).map((name) => [name, `${ROOT}operators/parts/modules/${name}.ts`]),
    ...Object.keys(FRONT_END_PARTS).map((name) => [
      name,
      `${ROOT}src/frontends/${name.replace(/-frontend$/, "")}/translate.ts`,
    ]),
    ...localeModules(ROOT),
  ]);
  const entries = [...Object.keys(modules), ...Object.keys(PART_GROUPS)].map((name) => {
    const path = `node_modules/.cache/fakelogic/parts/${name}.js`;
    const { own = [name], others = [] } = PART_GROUPS[name] ?? {};
    const lines = [
      `import { providePart } from ${JSON.stringify(`${ROOT}operators/parts/registry.ts`)};`,
      ...[...own, ...others].flatMap((part, at) => [
        `import * as part${at} from ${JSON.stringify(modules[part])};`,
        `providePart("${part}", part${at});`,
      ]),
    ];
    writeNested(path, lines.join("\n"));
    for (const extension of ["d.ts", "d.cts"]) writeNested(`dist/parts/${name}.${extension}`, "export {};\n");
    return [`parts/${name}`, `./${path}`];
  });
  return Object.fromEntries(entries);
}
