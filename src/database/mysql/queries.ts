// The catalog's rows. Each query takes all columns of its view, since servers differ in which there are.
import { MysqlRefusal, type MysqlSession } from "./session.js";

interface OfTable {
  readonly table_name: string;
}

export interface MysqlTableRow extends OfTable {
  readonly table_schema: string;
  readonly engine: string;
  readonly transactions: string | null;
}

export interface MysqlColumnRow extends OfTable {
  readonly column_name: string;
  readonly column_type: string;
  readonly column_default: string | null;
  readonly is_nullable: string;
  readonly character_set_name: string | null;
  readonly collation_name: string | null;
  readonly extra: string;
  readonly privileges: string;
  readonly generation_expression?: string | null;
  readonly srs_id?: string | null;
}

export interface IndexPartRow extends OfTable {
  readonly index_name: string;
  readonly column_name: string | null;
  readonly sub_part: string | null;
  readonly expression?: string | null;
}

export interface KeyPartRow extends OfTable {
  readonly table_schema: string;
  readonly constraint_name: string;
  readonly column_name: string;
  readonly referenced_table_schema: string;
  readonly referenced_table_name: string;
  readonly referenced_column_name: string;
}

export interface MysqlCheckRow extends OfTable {
  readonly constraint_name: string;
  readonly check_clause: string;
}

export interface MysqlTriggerRow {
  readonly trigger_name: string;
  readonly event_object_table: string;
  readonly event_manipulation: string;
  /** MariaDB hides it from a user without the right TRIGGER, and MySQL the whole row. */
  readonly action_statement: string | null;
}

export interface CatalogRows {
  readonly isMariadb: boolean;
  readonly tables: readonly MysqlTableRow[];
  readonly columns: readonly MysqlColumnRow[];
  readonly indexParts: readonly IndexPartRow[];
  readonly keyParts: readonly KeyPartRow[];
  readonly checks: readonly MysqlCheckRow[];
  readonly triggers: readonly MysqlTriggerRow[];
}

const UNKNOWN_TABLE = 1109;

const TABLES = `SELECT t.table_schema, t.table_name, t.engine, e.transactions FROM information_schema.tables t
  LEFT JOIN information_schema.engines e ON e.engine = t.engine
  WHERE t.table_schema = database() AND t.table_type IN ('BASE TABLE', 'SYSTEM VERSIONED')`;
const COLUMNS = "SELECT * FROM information_schema.columns WHERE table_schema = database() ORDER BY ordinal_position";
const INDEX_PARTS =
  "SELECT * FROM information_schema.statistics WHERE table_schema = database() AND non_unique = 0 ORDER BY seq_in_index";
const TRIGGERS = "SELECT * FROM information_schema.triggers WHERE trigger_schema = database() ORDER BY trigger_name";
const MARIADB_CHECKS = "SELECT * FROM information_schema.check_constraints WHERE constraint_schema = database()";
const MYSQL_CHECKS = `SELECT t.table_name, c.constraint_name, c.check_clause FROM information_schema.check_constraints c
  JOIN information_schema.table_constraints t USING (constraint_schema, constraint_name)
  WHERE constraint_schema = database() AND t.constraint_type = 'CHECK' AND t.enforced = 'YES'`;

/** The foreign keys of the database's tables, or those that lead to them from anywhere. */
export function readKeyParts(
  session: MysqlSession,
  side: "table_schema" | "referenced_table_schema",
): Promise<KeyPartRow[]> {
  return session.select(`SELECT * FROM information_schema.key_column_usage
    WHERE ${side} = database() AND referenced_table_name IS NOT NULL ORDER BY ordinal_position`);
}

/** MySQL has checks from 8.0.16 on. */
async function readChecks(session: MysqlSession, isMariadb: boolean): Promise<MysqlCheckRow[]> {
  try {
    return await session.select(isMariadb ? MARIADB_CHECKS : MYSQL_CHECKS);
  } catch (error) {
    if (error instanceof MysqlRefusal && error.number === UNKNOWN_TABLE) return [];
    throw error;
  }
}

export async function readCatalogRows(session: MysqlSession): Promise<CatalogRows> {
  const isMariadb = (await session.rows("SELECT version()"))[0][0].includes("MariaDB");
  return {
    isMariadb,
    tables: await session.select(TABLES),
    columns: await session.select(COLUMNS),
    indexParts: await session.select(INDEX_PARTS),
    keyParts: await readKeyParts(session, "table_schema"),
    checks: await readChecks(session, isMariadb),
    triggers: await session.select(TRIGGERS),
  };
}

/** In the order of their keys, which owes nothing to the server's collation. */
export function groupedBy<Row>(rows: readonly Row[], keyOf: (row: Row) => string): Map<string, Row[]> {
  const groups = new Map([...new Set(rows.map(keyOf))].sort().map((key) => [key, [] as Row[]]));
  for (const row of rows) groups.get(keyOf(row))?.push(row);
  return groups;
}
