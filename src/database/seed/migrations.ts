import type { Table } from "../../frontends/database/catalog.js";

/** The default names, in lower case, of the tables in which tools note what they have run. */
const NAMES = [
  /^(ar_internal_metadata|data_migrations|django_migrations|south_migrationhistory|alembic_version(_\w+)?)$/,
  /^(databasechangelog(lock|history)?|sequelize(meta|data)|typeorm_metadata|goose_db_version|gorp_migrations)$/,
  /^(__efmigrations(history|lock)|__migrationhistory|schemaversions|versioninfo|phinxlog|pgmigrations|aerich)$/,
  /^(schema_info|migrate_version|atlas_schema_revisions|_?yoyo_(migration|log|version|lock)|play_evolutions(_lock)?)$/,
  /^(_litestream_(seq|lock)|_cf_(kv|metadata)|spatial_ref_sys)$/,
  // Rails, Ecto, dbmate, golang-migrate, Diesel, Flyway and refinery, also with an application's prefix.
  /(^|_)schema_(migrations?|versions?)(_lock)?$|(^|_)(flyway|refinery)_schema_history$/,
  /(^|_)(prisma|knex|drizzle|sqlx|seaql|kysely|mikro_orm|typeorm|bun|d1|adonis|payload|directus)_migrations?(_locks?)?$/,
  /^(adonis_schema(_versions)?|(doctrine_)?migration_versions|_+migrations?)$/,
];

const SCHEMAS = [
  "sqitch",
  "graphile_migrate",
  "supabase_migrations",
  "atlas_schema_revisions",
  "hdb_catalog",
  "pgroll",
];

/** TypeORM, Laravel and others use a name that an application may have for its own data. */
const PLAIN_NAME = /^(db_?)?migrations?(_(lock|log|history|state))?$/;
const LOG_COLUMN =
  /^(id|key|value|name|title|migration.*|batch|version|hash|checksum|file.*|sql|up|down|success|error|dirty|.*locked|.*time.*|.*date.*|(applied|executed|created|updated|run|ran).*)$/;

export function isMigrationTable({ schema, localName, columns, foreignKeys }: Table): boolean {
  const name = localName.toLowerCase();
  if (SCHEMAS.includes(schema)) return true;
  // A table that refers to others holds an application's data, as a schema registry's `schema_versions` does.
  if (foreignKeys.length > 0) return false;
  if (NAMES.some((pattern) => pattern.test(name))) return true;
  return PLAIN_NAME.test(name) && columns.every((column) => LOG_COLUMN.test(column.name.toLowerCase()));
}
