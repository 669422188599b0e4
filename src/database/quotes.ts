// Standard SQL's quotes, for the databases that have them.
import { replaceCharacter } from "../../operators/text/escape.js";

export function doubleQuoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function singleQuoted(text: string): string {
  return `'${replaceCharacter(text, "'", "''")}'`;
}
