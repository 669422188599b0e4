import { isObject, type Json } from "../../../../operators/value/json.js";
import { asLiteral } from "../../expressions.js";
import { rewriteCalls } from "../../rewrite.js";
import { cat, INDEX } from "../../values/expressions.js";
import { isChecked } from "../catalog.js";
import type { ConstrainedRow } from "../checks/constrain.js";
import type { TablePlan } from "../plan.js";
import { byRow, type RowValue } from "./by-row.js";

/** What a column shows as it is of a binding that it shares, such as `person.firstName`. */
function sharedPathOf(member: Json | undefined): string | undefined {
  if (!isObject(member)) return undefined;
  const optional = member["gen.optional"];
  if (Array.isArray(optional)) return sharedPathOf(optional[1]);
  return typeof member.var === "string" ? member.var : undefined;
}

/** The members of a person that follow from those of its names that are known. */
function restOfPerson(person: string, known: ReadonlyMap<string, Json>): [string, Json][] {
  const [first, last, full] = ["firstName", "lastName", "name"].map((member) => known.get(`${person}.${member}`));
  if ((first ?? last ?? full) === undefined) return [];
  const words = typeof full === "string" ? full.trim().split(/\s+/) : [];
  const firstName = first ?? words[0] ?? { var: `${person}.firstName` };
  const lastName = last ?? words.slice(1).at(-1) ?? { var: `${person}.lastName` };
  const name = full ?? cat(firstName, " ", lastName);
  // Two fixed rows may have one name.
  const username = cat({ "str.slug": [name] }, INDEX);
  const members = { firstName, lastName, name, username, email: cat(username, "@example.com") };
  return Object.entries(members).map(([member, value]) => [`${person}.${member}`, value]);
}

/** Lets the columns that share a binding with a fixed one follow it: a slug its title, and an e-mail address its name. */
export function followFixedValues(
  { fixed, table, checks }: TablePlan,
  { bindings, members }: ConstrainedRow,
): Map<string, Json> {
  const people = Object.keys(bindings).filter((name) => isObject(bindings[name]) && bindings[name].fake === "person");
  const byPath = new Map<string, RowValue[]>();
  for (const [at, { values }] of fixed.entries()) {
    const known = new Map<string, Json>();
    for (const [column, value] of values) {
      const path = sharedPathOf(members.get(column));
      const isShared = path !== undefined && !table.columns.some(({ name }) => name === path);
      if (isShared && value !== null) known.set(path, asLiteral(value));
    }
    for (const [path, value] of new Map([...people.flatMap((person) => restOfPerson(person, known)), ...known]))
      byPath.set(path, [...(byPath.get(path) ?? []), [at + 1, value]]);
  }
  const follow = (member: Json): Json =>
    rewriteCalls(member, ({ written, name, args: [path], bound }) => {
      const values = name === "var" && typeof path === "string" && !bound.has(path.split(".")[0]) && byPath.get(path);
      return values ? byRow(values, written) : undefined;
    });
  // What follows from the user's text might fail a check that the drawn values meet.
  const checked = table.columns.filter((column) => isChecked(checks, column)).map(({ name }) => name);
  return new Map([...members].map(([name, member]) => [name, checked.includes(name) ? member : follow(member)]));
}
