// What the catalog is read with, each query beside the rows that it gives. Object ids come as text.

const namesOf = (relation: string, numbers: string): string => `ARRAY(
  SELECT named.attname FROM unnest(${numbers}) WITH ORDINALITY listed (number, place)
  JOIN pg_attribute named ON named.attrelid = ${relation} AND named.attnum = listed.number ORDER BY listed.place)`;

/** Only a stored expression's tree tells its columns apart from those of an index's condition. */
const columnsReadBy = (tree: string): string =>
  `ARRAY(SELECT found[1]::int2 FROM regexp_matches(${tree}::text, ':varattno (\\d+)', 'g') found)`;

/** Whether the role's policies for reading `c` let every row through. */
const POLICIES_SHOW_ALL = `(
  SELECT bool_or(polpermissive AND is_open) AND bool_and(polpermissive OR is_open IS NOT FALSE)
  FROM pg_policy, LATERAL (SELECT pg_get_expr(polqual, polrelid) = 'true' AS is_open) condition
  WHERE polrelid = c.oid AND polcmd IN ('r', '*') AND current_setting('row_security')::bool
    AND EXISTS (SELECT FROM unnest(polroles) listed WHERE CASE listed WHEN 0 THEN true ELSE pg_has_role(listed, 'USAGE') END))`;

/** A table without a page has no rows to hide. */
const HAS_PAGES = `EXISTS (
  SELECT FROM (SELECT c.oid UNION SELECT relid::oid FROM pg_partition_tree(c.oid)) family JOIN pg_class member USING (oid)
  WHERE member.relkind = 'f' OR pg_relation_size(family.oid) > 0)`;

export interface RelationRow {
  id: string;
  schema: string;
  name: string;
  isVisible: boolean;
  isPartitioned: boolean;
  /** Of a partition: its parent, its bound as it is declared, and as a condition that includes the parent's. */
  parent: string | null;
  bound: string | null;
  condition: string | null;
  mayUseSchema: boolean;
  mayInsert: boolean;
  mayRead: boolean;
  hasRowSecurity: boolean;
  hidesRows: boolean;
  hasInsertRule: boolean;
  triggerCode: string | null;
  extension: string | null;
  /** The number of its file, which TRUNCATE changes. */
  file: string;
}

export const RELATIONS = `
  SELECT c.oid AS id, n.nspname AS schema, c.relname AS name, pg_table_is_visible(c.oid) AS "isVisible",
    c.relkind = 'p' AS "isPartitioned",
    (SELECT inhparent FROM pg_inherits WHERE inhrelid = c.oid AND c.relispartition) AS parent,
    pg_get_expr(c.relpartbound, c.oid) AS bound,
    CASE WHEN c.relispartition THEN pg_get_partition_constraintdef(c.oid) END AS condition,
    has_schema_privilege(n.oid, 'USAGE') AS "mayUseSchema",
    has_any_column_privilege(c.oid, 'INSERT') AS "mayInsert", has_table_privilege(c.oid, 'SELECT') AS "mayRead",
    row_security_active(c.oid) AS "hasRowSecurity", c.relfilenode AS file,
    CASE WHEN row_security_active(c.oid) AND ${POLICIES_SHOW_ALL} IS NOT TRUE THEN ${HAS_PAGES} ELSE false END AS "hidesRows",
    EXISTS (SELECT FROM pg_rewrite WHERE ev_class = c.oid AND ev_type = '3' AND ev_enabled <> 'D') AS "hasInsertRule",
    (SELECT string_agg(pg_get_triggerdef(t.oid) || prosrc, ' ') FROM pg_trigger t JOIN pg_proc p ON p.oid = tgfoid
      WHERE tgrelid = c.oid AND NOT tgisinternal AND tgenabled <> 'D') AS "triggerCode",
    (SELECT extname FROM pg_depend JOIN pg_extension e ON e.oid = refobjid
      WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e') AS extension
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE (c.relkind IN ('r', 'p') OR c.relkind = 'f' AND c.relispartition)
    AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'
  ORDER BY c.oid`;

export interface ColumnRow {
  /** A table, or the relation behind a composite type. */
  relation: string;
  name: string;
  type: string;
  modifier: number;
  declared: string;
  isRequired: boolean;
  isGenerated: boolean;
  expression: string | null;
  reads: string[];
  /** The id of the sequence that it owns or that its default draws from, and that sequence's name in SQL. */
  sequence: { id: string; name: string } | null;
}

export const COLUMNS = `
  SELECT a.attrelid AS relation, a.attname AS name, a.atttypid AS type, a.atttypmod AS modifier,
    format_type(a.atttypid, a.atttypmod) AS declared, a.attnotnull AS "isRequired",
    a.attgenerated <> '' AS "isGenerated", e.expression, ${namesOf("a.attrelid", columnsReadBy("d.adbin"))} AS reads,
    (SELECT json_build_object('id', s.seqrelid, 'name', s.seqrelid::regclass::text)
      FROM (
        SELECT refobjid, 1 FROM pg_depend
        WHERE refclassid = 'pg_class'::regclass AND e.expression ~ '^\\(*nextval\\([^+*|]*$'
          AND (classid, objid) = (CASE WHEN d.oid IS NULL THEN 'pg_type' ELSE 'pg_attrdef' END::regclass, coalesce(d.oid, t.oid))
        UNION ALL
        SELECT to_regclass(substring(e.expression FROM '^nextval\\(+''([^'']+)''::text')), 2
        UNION ALL
        SELECT objid, 3 FROM pg_depend
        WHERE classid = 'pg_class'::regclass AND refclassid = 'pg_class'::regclass
          AND refobjid = a.attrelid AND refobjsubid = a.attnum AND deptype IN ('a', 'i')
      ) candidate (id, rank) JOIN pg_sequence s ON s.seqrelid = candidate.id ORDER BY rank LIMIT 1) AS sequence
  FROM pg_attribute a JOIN pg_class c ON c.oid = a.attrelid JOIN pg_type t ON t.oid = a.atttypid
  LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum,
  LATERAL (SELECT coalesce(pg_get_expr(d.adbin, d.adrelid), pg_get_expr(t.typdefaultbin, 0)) AS expression) e
  WHERE a.attnum > 0 AND NOT a.attisdropped AND c.relkind IN ('r', 'p', 'c') AND NOT c.relispartition
    AND c.relnamespace NOT IN ('pg_catalog'::regnamespace, 'information_schema'::regnamespace)
  ORDER BY a.attrelid, a.attnum`;

export interface TypeRow {
  id: string;
  name: string;
  /** `d` is a domain, `e` an enum, and `c` a composite type. */
  kind: string;
  isArray: boolean;
  /** A domain's base type, or the element of an array, a range or a multirange. */
  inner: string | null;
  innerDeclared: string | null;
  modifier: number;
  isRequired: boolean;
  relation: string;
  labels: string[];
}

// Multiranges came with PostgreSQL 14, so their column is read by way of JSON.
export const TYPES = `
  WITH ranges AS MATERIALIZED (
    SELECT rngtypid AS id, rngsubtype FROM pg_range
    UNION ALL SELECT (to_jsonb(r) ->> 'rngmultitypid')::oid, rngsubtype FROM pg_range r)
  SELECT t.oid AS id, t.typname AS name, t.typtype AS kind, e.oid IS NOT NULL AS "isArray", i.id AS inner,
    format_type(i.id, t.typtypmod) AS "innerDeclared", t.typtypmod AS modifier, t.typnotnull AS "isRequired",
    t.typrelid AS relation, ARRAY(SELECT enumlabel FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder) AS labels
  FROM pg_type t LEFT JOIN pg_type e ON e.oid = t.typelem AND e.typarray = t.oid LEFT JOIN ranges r ON r.id = t.oid,
  LATERAL (SELECT coalesce(nullif(t.typbasetype, 0), e.oid, r.rngsubtype) AS id) i`;

export interface ConstraintRow {
  name: string;
  /** The table's id, or the domain's. */
  owner: string;
  isInherited: boolean;
  columns: string[];
  /** Of a check. */
  sql: string | null;
  /** Of a foreign key. */
  parent: string | null;
  parentColumns: string[];
  isDeferrable: boolean;
  /** Whether deleting a parent's row changes the rows that refer to it. */
  cascades: boolean;
}

export const CONSTRAINTS = `
  SELECT conname AS name, coalesce(nullif(conrelid, 0), contypid) AS owner, NOT conislocal AS "isInherited",
    ${namesOf("conrelid", "conkey")} AS columns, pg_get_expr(conbin, conrelid) AS sql,
    nullif(confrelid, 0) AS parent, ${namesOf("confrelid", "confkey")} AS "parentColumns",
    condeferrable AS "isDeferrable", confdeltype IN ('c', 'n', 'd') AS cascades
  FROM pg_constraint WHERE contype IN ('c', 'f') AND conparentid = 0 ORDER BY conname, oid`;

export interface IndexRow {
  name: string;
  owner: string;
  columns: string[];
  isPrimary: boolean;
  isLoose: boolean;
  where: string | null;
  /** Of an exclusion constraint, and otherwise `null`. */
  expressions: string[] | null;
}

export const INDEXES = `
  SELECT c.relname AS name, i.indrelid AS owner, i.indisprimary AS "isPrimary", pg_get_expr(i.indpred, i.indrelid) AS where,
    ${namesOf("i.indrelid", `(i.indkey::int2[])[0:i.indnkeyatts - 1] || ${columnsReadBy("i.indexprs")}`)} AS columns,
    CASE WHEN i.indisexclusion THEN ARRAY(SELECT pg_get_indexdef(i.indexrelid, place, false)
      FROM generate_series(1, i.indnkeyatts) place WHERE i.indkey[place - 1] = 0) END AS expressions,
    i.indisexclusion OR i.indexprs IS NOT NULL
      OR EXISTS (SELECT FROM pg_collation WHERE oid = ANY (i.indcollation) AND NOT collisdeterministic) AS "isLoose"
  FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid
  WHERE (i.indisunique OR i.indisexclusion) AND i.indisready AND i.indrelid = ANY ($1::oid[])
  ORDER BY i.indisprimary DESC, c.relname`;
