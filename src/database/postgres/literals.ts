// Arrays, ranges and composite values that a config gives as PostgreSQL's text, such as `{1,2}`, `[1,2)` and `(1,a)`.
import { replaceCharacter } from "../../../operators/text/escape.js";

type Change = (member: string, index: number) => string;

const QUOTED = String.raw`"[^"\\]*(?:(?:\\.|"")[^"\\]*)*"`;
const itemsBetween = (marks: string): RegExp => new RegExp(String.raw`(?:${QUOTED}|\\.|[^${marks}"\\])+|,`, "gs");
const ELEMENTS = itemsBetween(",{}");
const BOUNDS = itemsBetween(String.raw`,{}()[\]`);
const FIELDS = itemsBetween(",");
const ESCAPED = new RegExp(String.raw`${QUOTED}|\\(.)`, "gs");

export function quoted(text: string): string {
  return `"${replaceCharacter(replaceCharacter(text, "\\", "\\\\"), '"', '\\"')}"`;
}

function unquoted(item: string): string {
  return item.replace(
    ESCAPED,
    (part, escaped?: string) => escaped ?? part.slice(1, -1).replace(/\\(.)|"(")/gs, "$1$2"),
  );
}

/** `nothing` matches the items that stand for no value. */
function mapItems(text: string, items: RegExp, nothing: RegExp, change: Change): string {
  let index = 0;
  return text.replace(items, (item) => {
    if (item === ",") index += 1;
    if (item === "," || nothing.test(item)) return item;
    const member = unquoted(item.trim());
    const changed = change(member, index);
    return changed === member ? item : quoted(changed);
  });
}

export function mapElements(array: string, change: Change): string {
  // Dimensions, such as `[0:1]=`, may come first.
  return array.replace(/\{.*/s, (elements) => mapItems(elements, ELEMENTS, /^\s*(null\s*)?$/i, change));
}

/** Of a range or a multirange. */
export function mapBounds(range: string, change: Change): string {
  return mapItems(range, BOUNDS, /^\s*(empty\s*)?$/i, change);
}

export function mapFields(composite: string, change: Change): string {
  return composite.replace(/(?<=^\s*\().*(?=\))/s, (fields) => mapItems(fields, FIELDS, /^\s*$/, change));
}
