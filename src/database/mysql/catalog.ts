import type { Check, Column, ForeignKey, Table, UniqueKey } from "../../frontends/database/catalog.js";
import { singleQuoted } from "../quotes.js";
import { namesIn, standardSql, unescapedSql } from "./expressions.js";
import {
  type CatalogRows,
  groupedBy,
  type IndexPartRow,
  type KeyPartRow,
  type MysqlColumnRow,
  type MysqlTableRow,
} from "./queries.js";
import { mysqlType } from "./types.js";

/** These keep no rows, or keep them in other tables. */
const FOREIGN_ENGINE = /^(blackhole|federated|mrg_myisam|connect|spider|sphinx)$/i;
const GENERATED = /(VIRTUAL|STORED|PERSISTENT) GENERATED|ROW (START|END)/i;
/** A zero date, or the padding of a column of bytes. No row is left to these. */
const NO_VALUE = /^'?(0000-00-00|(\\0|\0)+'?$|0x0*$)/;
const CLOCK = /^(current_timestamp|now)(\(\d?\))?$/i;

/** MariaDB shows a default as SQL. MySQL shows its value, unless it is an expression. */
function defaultOf({ column_default: shown, extra }: MysqlColumnRow, isMariadb: boolean): string | undefined {
  if (shown === null || (isMariadb && shown === "NULL") || NO_VALUE.test(shown)) return undefined;
  if (CLOCK.test(shown)) return "current_timestamp";
  if (/^b'[01]+'$/.test(shown)) return BigInt(`0b${shown.slice(2, -1)}`).toString();
  if (isMariadb) return standardSql(shown);
  return extra.includes("DEFAULT_GENERATED") ? standardSql(unescapedSql(shown)) : singleQuoted(shown);
}

function columnOf(
  row: MysqlColumnRow,
  isJson: boolean,
  indexParts: readonly IndexPartRow[],
  isMariadb: boolean,
): Column {
  const { column_name: name, srs_id: srid } = row;
  const declared = srid ? `${row.column_type} SRID ${srid}` : row.column_type;
  const type = isJson ? { name: "json", declared: "json" } : mysqlType(name, declared, row.character_set_name);
  // Values differ within the prefix that a unique index covers if they are no longer.
  const prefixes = indexParts.flatMap((part) =>
    part.column_name === name && part.sub_part ? Number(part.sub_part) : [],
  );
  return {
    name,
    type: prefixes.length > 0 ? { ...type, length: Math.min(type.length ?? Infinity, ...prefixes) } : type,
    isNullable: row.is_nullable === "YES",
    isGenerated: GENERATED.test(row.extra),
    default: defaultOf(row, isMariadb),
    sequence: row.extra.includes("auto_increment") ? row.table_name : undefined,
  };
}

/** An expression, and a generated column, stand for the columns that they read. */
function keyOf(name: string, parts: readonly IndexPartRow[], columns: readonly MysqlColumnRow[]): UniqueKey {
  function readBy({
    column_name: column,
    expression,
  }: Pick<IndexPartRow, "column_name" | "expression">): MysqlColumnRow[] {
    const names = column === null ? namesIn(expression ?? "") : [column];
    return names.flatMap((each) => {
      const row = columns.find((other) => other.column_name === each);
      return row?.generation_expression
        ? readBy({ column_name: null, expression: row.generation_expression })
        : (row ?? []);
    });
  }
  const read = [...new Set(parts.flatMap(readBy))];
  const isComputed = read.some((row) => !parts.some((part) => part.column_name === row.column_name));
  const isCollated = read.some(
    ({ collation_name: collation }) => collation !== null && (isComputed || !/_bin$/.test(collation)),
  );
  return {
    name,
    columns: read.map((row) => row.column_name),
    isPrimary: name === "PRIMARY",
    isLoose: isCollated || isComputed,
    isCollated,
  };
}

export function foreignKeyOf(name: string, parts: readonly KeyPartRow[]): ForeignKey {
  const [{ table_schema: schema, referenced_table_schema: parentSchema, referenced_table_name: parent }] = parts;
  return {
    name,
    columns: parts.map((part) => part.column_name),
    parent: parentSchema === schema ? parent : `${parentSchema}.${parent}`,
    parentColumns: parts.map((part) => part.referenced_column_name),
    isDeferrable: false,
  };
}

function obstacleTo({ engine }: MysqlTableRow, columns: readonly MysqlColumnRow[]): string | undefined {
  if (FOREIGN_ENGINE.test(engine)) return `its engine is ${engine}, which keeps no rows of its own`;
  const lacking = ["insert", "select"].find((right) => !columns.some(({ privileges }) => privileges.includes(right)));
  return lacking && `the user lacks the right ${lacking.toUpperCase()} on it`;
}

export function mysqlTablesOf(rows: CatalogRows): Table[] {
  const { isMariadb } = rows;
  const byTable = <Row extends { table_name: string }>(some: readonly Row[]): ((name: string) => Row[]) => {
    const groups = groupedBy(some, (row) => row.table_name);
    return (name) => groups.get(name) ?? [];
  };
  const [columnsOf, indexPartsOf, keyPartsOf, checksOf] = [
    byTable(rows.columns),
    byTable(rows.indexParts),
    byTable(rows.keyParts),
    byTable(rows.checks),
  ];

  return [...groupedBy(rows.tables, (row) => row.table_name)].map(([name, [row]]): Table => {
    const checks = [...groupedBy(checksOf(name), (check) => check.constraint_name)].map(
      ([checkName, [{ check_clause: shown }]]): Check => ({
        name: checkName,
        sql: standardSql(isMariadb ? shown : unescapedSql(shown)),
      }),
    );
    // MariaDB's JSON is text with this check.
    const isJsonCheck = ({ sql }: Check, column: MysqlColumnRow): boolean =>
      column.column_type === "longtext" &&
      /^json_valid\(`[^]*`\)$/.test(sql) &&
      namesIn(sql).join() === column.column_name;
    const columns = columnsOf(name);
    const keys = [...groupedBy(indexPartsOf(name), (part) => part.index_name)].map(([key, parts]) =>
      keyOf(key, parts, columns),
    );
    const triggers = rows.triggers.filter((trigger) => trigger.event_object_table === name);
    return {
      name,
      schema: row.table_schema,
      localName: name,
      columns: columns.map((column) =>
        columnOf(
          column,
          checks.some((check) => isJsonCheck(check, column)),
          indexPartsOf(name),
          isMariadb,
        ),
      ),
      keys: keys.sort((a, b) => Number(b.isPrimary) - Number(a.isPrimary)),
      foreignKeys: [...groupedBy(keyPartsOf(name), (part) => part.constraint_name)].map(([key, parts]) =>
        foreignKeyOf(key, parts),
      ),
      checks: checks.filter((check) => !columns.some((column) => isJsonCheck(check, column))),
      obstacle: obstacleTo(row, columns),
      triggerCode: triggers.map((trigger) => trigger.action_statement ?? "").join("\n") || undefined,
      cannotRollBack: row.transactions !== "YES",
    };
  });
}
