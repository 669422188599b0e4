// The columns of CSV that is made from CSV, where the config does not show them.
import { quoteName } from "../../../operators/value/describe.js";
import type { Runtime } from "../../engine/runtime.js";
import { Shapes } from "../../program/shape.js";
import { paint } from "../report.js";

export function hidesMembers(runtime: Runtime): boolean {
  const shape = new Shapes(runtime.createRun()).of(runtime.program.root);
  return shape.kind === "value" && shape.type === "any";
}

/** An object lists keys such as `2024` first, wherever the file had them. */
export function inFileOrder(keys: string[], header: readonly string[] = []): string[] {
  if (!/^\d+$/.test(keys[0])) return keys;
  return [...new Set([...header.filter((name) => keys.includes(name)), ...keys])];
}

/** A slip in a name's case leaves the real column beside the masked one. */
export function warnOfTwins(keys: readonly string[], header: readonly string[] = []): void {
  const plain = (name: string): string => name.trim().toLowerCase();
  for (const key of keys.filter((name) => !header.includes(name))) {
    const twin = header.find((name) => plain(name) === plain(key) && keys.includes(name));
    const problem = twin && `The output has ${quoteName(key)} beside ${quoteName(twin)}, which keeps the file's values`;
    if (problem) process.stderr.write(`${paint("yellow", "warning")}: ${problem}. Spell it as the header does.\n`);
  }
}
