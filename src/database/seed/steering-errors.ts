import { FakelogicError } from "../../../operators/errors.js";
import { listNames, quoteName } from "../../../operators/value/describe.js";
import type { Config } from "../../config/config.js";
import { fieldError, fieldPointer } from "../../config/fields.js";
import type { Table } from "../../frontends/database/catalog.js";
import { originAt } from "../../frontends/database/steering/origins.js";
import { isUserSet, type Steering } from "../../frontends/database/steering/steering.js";
import { Refusal } from "../../output/refusal.js";
import type { Diagnostic } from "../../source/problems.js";

const VARIABLE_ADVICE = 'A field reads the other columns through `row`, as in {"var": "row.id"}.';

/** A problem in a translation, as one in the entry of `fields` that causes it, if one does. */
export function errorInFields(
  { code, message, path }: Omit<Diagnostic, "severity">,
  config: Config,
  { tables }: Steering,
): FakelogicError | undefined {
  if (path.startsWith("/fields/")) return undefined;
  const origin = originAt(config, path);
  const problem =
    code === "VariableNotFound" ? message.replace(/( is not defined).*/, `$1. ${VARIABLE_ADVICE}`) : message;
  if (origin) return fieldError(origin.entry, problem, code, origin.within);
  if (code !== "InvalidConfig") return undefined;
  // A cycle is found at any of its references, which need not be the user's.
  for (const [table, { steered }] of tables)
    for (const [column, entry] of steered)
      if (message.includes(quoteName(`${table}.${column}`))) return fieldError(entry, message);
  return undefined;
}

const mentions = (text: string, name: string): boolean => text.split(/[^\p{L}\p{N}_]+/u).includes(name);

/** The columns that a failure is about, as far as it tells. */
function columnsBlamed(error: Error, { columns, checks, keys, foreignKeys }: Table): readonly string[] {
  const names = columns.map(({ name }) => name);
  if (!(error instanceof Refusal)) return names.filter((name) => error.message.includes(quoteName(name)));
  const { columns: named, constraint } = error.about;
  if (named?.length) return named;
  const key = [...keys, ...foreignKeys].find(({ name }) => name === constraint);
  const check = checks.find(({ name, sql }) => name === constraint || sql === constraint);
  return key?.columns ?? names.filter((name) => name === check?.column || mentions(check?.sql ?? "", name));
}

/** The error that ends the run if a table is given up for this failure. There is none if the user's values are not lost or at fault. */
export function refusalOfSteering(
  error: Error,
  reason: string,
  table: Table,
  { tables }: Steering,
): FakelogicError | undefined {
  const steering = tables.get(table.name);
  if (!steering) return undefined;
  const blamed = columnsBlamed(error, table);
  const isTold = blamed.some((name) => isUserSet(steering, name));
  if (!isTold && steering.fixed.length === 0 && (blamed.length > 0 || steering.steered.size === 0)) return undefined;
  const isSuspect = (name: string): boolean => blamed.length === 0 || blamed.includes(name);
  const entries = [...new Set([...steering.steered].flatMap(([name, entry]) => (isSuspect(name) ? entry : [])))];
  const rows = steering.fixed.filter(({ values }) => !isTold || [...values.keys()].some(isSuspect));
  const fixedColumns = [...new Set(rows.flatMap(({ values }) => [...values.keys()]))].filter(
    (name) => !isTold || isSuspect(name),
  );
  const suspects = [
    ...(entries.length > 0
      ? [`the field${entries.length > 1 ? "s" : ""} ${listNames(entries.map(({ name }) => name))}`]
      : []),
    ...(rows.length > 0 ? [`its \`fixed\` rows (${listNames(fixedColumns)})`] : []),
  ];
  const problem = `${quoteName(table.name)} cannot be filled with ${suspects.join(" and ")}: ${reason.replace(/\.$/, "")}.`;
  const advice = isTold ? "Change what is set." : "Change what is set, or --exclude the table.";
  const path = entries.length > 0 ? fieldPointer(entries[0]) : rows[0].pointer;
  const code = error instanceof FakelogicError ? error.code : "DatabaseError";
  return new FakelogicError(code, `${problem} ${advice} Nothing was changed.`, { path });
}
