// The program of SQLite's process is passed as text, so that it is found under any loader and in any bundle.
import { writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

const FOLDER = "src/database/sqlite/process";

export function writeSqliteProgram() {
  const { outputFiles } = buildSync({
    entryPoints: [`${FOLDER}/program.ts`],
    format: "cjs",
    platform: "node",
    minify: true,
    write: false,
  });
  writeFileSync(`${FOLDER}/program.generated.ts`, `export const PROGRAM = ${JSON.stringify(outputFiles[0].text)};\n`);
}
