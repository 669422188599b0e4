import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/**
 * Writes a file, and the folders that lead to it.
 *
 * @param {string} path
 * @param {string} text
 */
export function writeNested(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
