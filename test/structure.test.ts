import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

/** Every type at the top of a file, and every exported function, constant and variable. */
const DECLARATION =
  /^(?:(?:export )?(?:abstract )?(?:interface|type|class|enum)|export (?:async )?(?:function\*?|const|let)) (\w+)/gm;
/** Generated files, and those of which each has the same exports by convention. */
const EXEMPT = /\.(generated|d)\.ts$|^operators\/(parts\/modules|fake\/naming\/locales)\//;

function sourceFiles(folder: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const paths = names.map((name) => `${folder}/${name.replaceAll("\\", "/")}`);
  return paths.filter((path) => path.endsWith(".ts") && !EXEMPT.test(path));
}

test("a type's name or an exported name has one meaning", () => {
  const filesByName = new Map<string, string[]>();
  for (const file of ["src", "operators"].flatMap(sourceFiles)) {
    // A function with overloads is declared several times in its file.
    const names = new Set(Array.from(readFileSync(file, "utf8").matchAll(DECLARATION), ([, name]) => name));
    for (const name of names) filesByName.set(name, [...(filesByName.get(name) ?? []), file]);
  }
  const repeated = [...filesByName].filter(([, files]) => files.length > 1);
  expect(filesByName.get("compile")).toEqual(["src/index.ts"]);
  expect(repeated.map(([name, files]) => `${name}: ${files.join(", ")}`)).toEqual([]);
});
