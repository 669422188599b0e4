import { identifier, POSTGRES } from "./dialects.js";

/**
 * Moves each sequence that a column of these tables owns, or has as its default, past that column's values, and never
 * back. A sequence does not roll back, so the deferred constraints are checked first.
 */
export function moveSequences(tables: readonly string[]): string {
  const names = tables.map((name) => POSTGRES.text(identifier(name))).join(", ");
  const block = `
DECLARE
  numbered record;
BEGIN
  FOR numbered IN
    SELECT attrelid::regclass AS relation, attname, seqrelid::regclass AS counter, seqincrement > 0 AS rises
    FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid JOIN pg_sequence ON seqrelid IN (
      SELECT objid FROM pg_depend
      WHERE classid = 'pg_class'::regclass AND refobjid = attrelid AND refobjsubid = attnum
      UNION SELECT refobjid FROM pg_depend JOIN pg_attrdef ON pg_attrdef.oid = objid
      WHERE classid = 'pg_attrdef'::regclass AND adrelid = attrelid AND adnum = attnum)
    WHERE attrelid = ANY (ARRAY[${names}]::regclass[]) AND typcategory = 'N'
  LOOP
    EXECUTE format('SELECT setval(%L, id) FROM (SELECT %s(%I)::bigint AS id FROM %s) AS ids WHERE id %s (SELECT last_value FROM %s)',
      numbered.counter, CASE WHEN numbered.rises THEN 'max' ELSE 'min' END, numbered.attname, numbered.relation,
      CASE WHEN numbered.rises THEN '>=' ELSE '<=' END, numbered.counter);
  END LOOP;
END
`;
  // No name may end the quotation.
  let tag = "$sequences$";
  while (block.includes(tag)) tag = `$_${tag.slice(1)}`;
  return `SET CONSTRAINTS ALL IMMEDIATE;\nDO ${tag}${block}${tag};\n`;
}
