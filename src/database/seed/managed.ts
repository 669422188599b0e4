import { DATABASES } from "../all-traits.js";
import type { DatabaseCatalog } from "../connection.js";

/** A schema belongs to the manager if it has all these tables, and this name where the manager allows no other. */
interface ManagerSignature {
  readonly manager: string;
  readonly schema?: string;
  readonly tables: readonly string[];
}

const SIGNATURES: readonly ManagerSignature[] = [
  { manager: "Supabase", tables: ["users", "instances", "refresh_tokens", "audit_log_entries"] },
  { manager: "Supabase", schema: "storage", tables: ["buckets", "objects", "migrations"] },
  { manager: "Supabase", schema: "realtime", tables: ["subscription", "schema_migrations"] },
  { manager: "Supabase", schema: "_realtime", tables: ["tenants", "extensions"] },
  { manager: "Supabase", schema: "supabase_functions", tables: ["hooks"] },
  { manager: "Neon", schema: "neon_auth", tables: ["users_sync"] },
  { manager: "Neon", schema: "neon_auth", tables: ["project_config"] },
  { manager: "Nhost", schema: "auth", tables: ["users", "providers", "provider_requests"] },
  { manager: "Graphile Worker", tables: ["_private_jobs", "_private_job_queues"] },
  { manager: "Graphile Worker", tables: ["jobs", "job_queues", "known_crontabs"] },
  { manager: "pg-boss", schema: "pgboss", tables: ["job", "version"] },
  { manager: "pg-boss", tables: ["job", "version", "schedule", "subscription"] },
  { manager: "Hangfire", tables: ["job", "jobparameter", "jobqueue"] },
  // These extensions make tables as they run, which are not listed as their parts.
  { manager: "pgmq", schema: "pgmq", tables: ["meta"] },
  { manager: "TimescaleDB", schema: "_timescaledb_internal", tables: ["bgw_job_stat"] },
];

/** The platform or job queue that manages each such schema. */
export function managedSchemas({ database, tables }: DatabaseCatalog): Map<string, string> {
  const namesBySchema = new Map<string, Set<string>>();
  for (const { schema, localName } of tables) {
    // A queue that is installed in the default schema shares it with the application.
    if (schema === DATABASES[database].defaultSchema) continue;
    namesBySchema.set(schema, (namesBySchema.get(schema) ?? new Set<string>()).add(localName));
  }
  const managers = new Map<string, string>();
  for (const [schema, names] of namesBySchema) {
    const found = SIGNATURES.find(
      (signature) => (signature.schema ?? schema) === schema && signature.tables.every((name) => names.has(name)),
    );
    if (found) managers.set(schema, found.manager);
  }
  return managers;
}
