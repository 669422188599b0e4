// A translation holds the codes that are read here, so both a column's name and all its values must show it to be one.
import type { Json } from "../../../../operators/value/json.js";
import { MOST_OPTIONS } from "../../values/options.js";
import { nameReader } from "../../values/rules/rules.js";
import type { Column, Contents, Table } from "../catalog.js";
import { kindOf } from "../checks/kinds.js";
import { isInKeys } from "../plan.js";
import { snakeName } from "./open-row.js";

const CODE =
  /(^|_)(status|state|stage|phase|role|kind|type|subtype|mode|class|style|level|visibility|method|strategy|action|source|channel|provider|plan|tier|format|protocol|policy)$/;
/** These have values that any application would take, but a table's own are better. */
const OPEN_CODE = /(^|_)(category|priority|severity|currency|locale|unit)$|(^|_)(status|type|currency)_code$/;
const SECRET = /(^|_)(secret|token|password|key|auth|oauth|nonce|csrf|otp|pin|recovery|security)(_|$)/;
const PERSONAL =
  /(^|_)(marital|civil|relationship|blood|health|medical|hiv|diagnosis|disability|pregnancy|religion|religious|political|ethnic|ethnicity|race|gender|sex|sexual|immigration|citizenship|visa|veteran|criminal|income|salary|birth|home)(_|$)/;
/** Beside these, `state` is a secret of a login that is under way. */
const LOGIN_FLOW = /nonce|verifier|challenge|redirect|callback|oauth|oidc|openid|saml|sso/i;

const LONGEST_CODE = 40;
const LARGEST_CODE = 999;
const WORD = /^([A-Z]?[a-z]{1,16}([A-Z][a-z]{2,16})*|[A-Z]{1,16})?\d{0,3}$/;

/** Whether a name is that of a value from a list that only the application has. */
export const isCodeName = (column: Column): boolean => CODE.test(snakeName(column));

/** The `x_type` beside an `x_id` names a table. */
export function isHalfOfPair({ columns }: Table, column: Column): boolean {
  const name = snakeName(column);
  return name.endsWith("_type") && columns.some((other) => snakeName(other) === name.replace(/type$/, "id"));
}

function isCode(value: Json): boolean {
  if (typeof value === "number") return Number.isInteger(value) && Math.abs(value) <= LARGEST_CODE;
  if (typeof value !== "string" || value.length > LONGEST_CODE || /\d.*\D.*\d/.test(value)) return false;
  const words = value.split(/[ _:/-]+/);
  return words.length <= 4 && words.every((word) => WORD.test(word));
}

function codeColumns(table: Table): Column[] {
  const names = table.columns.map(({ name }) => name);
  const read = nameReader(table.localName, names);
  return table.columns.filter((column) => {
    const name = snakeName(column);
    const isKey = isInKeys([...table.keys, ...table.foreignKeys], column.name);
    if (isKey || !(CODE.test(name) || OPEN_CODE.test(name)) || isHalfOfPair(table, column)) return false;
    if (SECRET.test(name) || PERSONAL.test(name) || read(column.name).matches[0]?.rule.of) return false;
    if (name.endsWith("state") && [table.localName, ...names].some((each) => LOGIN_FLOW.test(each))) return false;
    return ["text", "number"].includes(kindOf(column.type.name)) || column.type.name === "any";
  });
}

/** The values of statuses, kinds and the like, in the tables that have rows. */
export async function readCodes(tables: readonly Table[], contents: Contents): Promise<Map<Column, Json[]>> {
  const codes = new Map<Column, Json[]>();
  for (const table of tables) {
    for (const column of codeColumns(table)) {
      const values = (await contents.values(table, [column.name], MOST_OPTIONS + 1)).flat();
      if (values.length > 0 && values.length <= MOST_OPTIONS && values.every(isCode)) codes.set(column, values);
    }
  }
  return codes;
}
