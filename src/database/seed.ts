import { formatInstant } from "../../operators/date/format.js";
import { FakelogicError } from "../../operators/errors.js";
import type { Seed } from "../../operators/random/key.js";
import type { JsonObject } from "../../operators/value/json.js";
import { stringify } from "../../operators/value/stringify.js";
import type { Config } from "../config/config.js";
import { readFields, readJsonOption } from "../config/fields.js";
import {
  badOption,
  checkOptionNames,
  checkOptions,
  type Options,
  readCountOption,
  readMap,
} from "../config/options.js";
import { resolveSettings, type Settings } from "../config/settings.js";
import { Runtime } from "../engine/runtime.js";
import type { Contents, Table } from "../frontends/database/catalog.js";
import type { InferredRelation } from "../frontends/database/relations/relation.js";
import type { Steering } from "../frontends/database/steering/steering.js";
import { translateCatalog } from "../frontends/database/translate.js";
import { type Loaded, loadSource } from "../library/load.js";
import { Problems } from "../source/problems.js";
import { chooseTables } from "./seed/choose.js";
import { Refusal } from "../output/refusal.js";
import type { Feed } from "./connection.js";
import { feedsOf } from "./feeds.js";
import { fillTables } from "./seed/fill.js";
import { hashPassword, loginNotes, misfitNotes } from "./seed/login.js";
import { type Loading, replaceRows } from "./load.js";
import { checkLeftOut, checkRefilled, lastNotes, leftOutNote, noteOn, reportOn } from "./seed/notes.js";
import { open } from "./open.js";
import type { TableRequest } from "./seed/request.js";
import { checkSearchPath, readScope } from "./seed/scope.js";
import { errorInFields } from "./seed/steering-errors.js";
import { readSteering, type SteeringRequest, withRoomForFixed } from "./seed/steering.js";
import type { SeedOptions, SeedResult, TableNote, TranslateDatabaseOptions } from "./seed-options.js";

const DEFAULT_COUNT = 10;
const TRANSLATE_OPTION_NAMES =
  "count rows schemas tables exclude fields fixed replace strict seed now locale userPassword".split(" ");
export const SEED_OPTION_NAMES = [...TRANSLATE_OPTION_NAMES, "dryRun"];

function readNames(name: string, value: readonly string[] = []): readonly string[] {
  if (Array.isArray(value) && value.every((each) => typeof each === "string")) return value;
  throw badOption(name, `a list of ${name === "schemas" ? "schema" : "table"} names`, value);
}

function readOptions(options: SeedOptions, known: readonly string[]): [TableRequest & SteeringRequest, Settings] {
  checkOptionNames(options, known);
  const { count = DEFAULT_COUNT, replace = false, seed, now, locale } = options;
  const wrong = (["replace", "strict", "dryRun"] as const).find(
    (name) => typeof (options[name] ?? false) !== "boolean",
  );
  if (wrong) throw badOption(wrong, "true or false", options[wrong]);
  const request = {
    count: readCountOption("count", count),
    rows: readMap("rows", options.rows, readCountOption),
    schemas: readNames("schemas", options.schemas),
    tables: readNames("tables", options.tables),
    exclude: readNames("exclude", options.exclude),
    fields: readFields(options.fields),
    fixed: readJsonOption("fixed", options.fixed),
    replace,
  };
  // An empty list is likely a mistake, and with `replace` it must not stand for all tables.
  for (const noun of ["schema", "table"] as const) {
    const message = `The option \`${noun}s\` is an empty list. Name a ${noun}, or omit it for all.`;
    if (options[`${noun}s`]?.length === 0) throw new FakelogicError("InvalidConfig", message);
  }
  return [request, resolveSettings(checkOptions({ seed, now, locale }), {}, new Problems(false))];
}

/** Nobody sees a translation's warnings, so one about a user's expression is an error. */
function loadTranslation(config: Config, source: Uint8Array, options: Options, steering: Steering): Loaded {
  const problems = new Problems(false);
  const loaded = loadSource(source, options, problems);
  const [mistake] = problems.found.flatMap((warning) => errorInFields(warning, config, steering) ?? []);
  if (mistake) throw mistake;
  return loaded;
}

/** Throws for a mistake in the user's expressions that shows without making a row. */
function checkFields(config: Config, options: Options, steering: Steering): void {
  try {
    loadTranslation(config, Buffer.from(stringify(config)), options, steering);
  } catch (error) {
    throw (error instanceof FakelogicError && errorInFields(error, config, steering)) || error;
  }
}

/** `seed`, with what only the command has: a question before `replace`, progress and workers. */
export async function seedWith(
  database: string,
  options: SeedOptions,
  command?: Pick<Loading, "confirm" | "onProgress" | "workers">,
): Promise<SeedResult> {
  const [request, settings] = readOptions(options, SEED_OPTION_NAMES);
  const connection = await open(database);
  try {
    const catalog = await connection.readCatalog();
    const passwordHash = await hashPassword(options.userPassword, catalog, settings.seed);
    const { counts: asked, replaced, notes: onChoice } = await chooseTables(catalog, connection, request);
    const steering = readSteering(await readScope(catalog, connection, request.schemas), request);
    const counts = withRoomForFixed(asked, steering);
    if (request.schemas.length === 0 && request.tables.length === 0) await checkSearchPath(connection, replaced);
    const filled = catalog.tables.filter(({ name }) => counts.has(name));
    await connection.confineTo([...filled, ...replaced]);
    const emptied = await replaceRows(connection, replaced, { confirm: command?.confirm });
    const total = [...counts.values()].reduce((sum, count) => sum + count, 0);

    const made: Feed[] = [];
    const feedsFor = (config: Config, seed: Seed, rowsBefore: number): Feed[] => {
      const source = Buffer.from(stringify(config));
      const settled = { seed, now: formatInstant(settings.now), locale: options.locale };
      const feeds = feedsOf(new Runtime(loadTranslation(config, source, settled, steering)), catalog, {
        setup: command && { source, options: settled, plugins: [] },
        workers: command?.workers,
        onProgress: (done) => command?.onProgress?.(rowsBefore + done, total),
      });
      made.push(...feeds);
      return feeds;
    };
    const { seed, now } = settings;
    const filling = { connection, catalog, counts, steering, seed, now, passwordHash, feedsFor };
    const { tables, notes: onFilling, relations } = await fillTables(filling);
    const notes = [
      ...onChoice,
      ...onFilling,
      ...loginNotes(passwordHash, catalog, made, tables),
      ...lastNotes([...new Set([...filled, ...emptied])]),
    ];
    const lost: string[] = [];
    for (const table of emptied)
      if (counts.has(table.name) && (await connection.count(table)) === 0) lost.push(table.name);
    checkRefilled(lost, notes);
    checkLeftOut(notes, tables.length > 0, options.strict ?? false);
    // A table that took no rows counts too, since a rule may have moved them to one that shares its sequence.
    if (!options.dryRun) await connection.commit(filled);
    return { tables, notes, ...(relations?.length && { relations }) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const said = error.message.replace(/\.$/, "");
    throw new FakelogicError("DatabaseError", `The database says: ${said}. Nothing was changed.`);
  } finally {
    await connection.close();
  }
}

/**
 * Reads a database's schema and fills its tables, in one transaction.
 *
 * @example await seed("postgres://localhost/shop_test", { seed: 1, count: 100, replace: true })
 */
export function seed(database: string, options: SeedOptions = {}): Promise<SeedResult> {
  return seedWith(database, options);
}

function asIfEmptied(contents: Contents, emptied: readonly Table[]): Contents {
  const isEmptied = ({ name }: Table): boolean => emptied.some((table) => table.name === name);
  return {
    count: async (table) => (isEmptied(table) ? 0 : contents.count(table)),
    values: async (table, columns, limit) => (isEmptied(table) ? [] : contents.values(table, columns, limit)),
    greatest: async (table, column) => (isEmptied(table) ? null : contents.greatest(table, column)),
  };
}

function metadataOf({ now, locale }: TranslateDatabaseOptions, settings: Settings): JsonObject {
  const { seed: given, isSeeded } = settings;
  return {
    ...(isSeeded && { seed: /^(0|[1-9]\d{0,14})$/.test(String(given)) ? Number(given) : given }),
    ...(locale !== undefined && { locale }),
    ...(now !== undefined && { now: formatInstant(settings.now) }),
  };
}

/** `translateDatabase`, with the notes that the command shows. */
export async function translateWithNotes(
  database: string,
  options: TranslateDatabaseOptions,
): Promise<{ config: Config; notes: TableNote[]; relations: readonly InferredRelation[] }> {
  const [request, settings] = readOptions(options, TRANSLATE_OPTION_NAMES);
  const connection = await open(database, { readOnly: true });
  try {
    const catalog = await connection.readCatalog();
    const { counts, replaced, notes: onChoice } = await chooseTables(catalog, connection, request);
    const kinds = new Set(onChoice.map(({ kind }) => kind));
    if (counts.size === 0 && (kinds.has("kept") || kinds.has("hidden"))) {
      const problem = `All tables have rows${kinds.has("hidden") ? ", or row-level security that may hide some" : ""}.`;
      const advice = "Name those to add rows to with --table, or translate them as if empty with --replace.";
      throw new FakelogicError("DatabaseError", `${problem} ${advice}`);
    }
    const steering = readSteering(await readScope(catalog, connection, request.schemas), request);
    const passwordHash = await hashPassword(options.userPassword, catalog, settings.seed);
    const wanted = {
      passwordHash,
      counts: withRoomForFixed(counts, steering),
      steering,
      seed: settings.isSeeded ? settings.seed : undefined,
      now: settings.now,
    };
    const contents = asIfEmptied(connection, replaced);
    const { config, short, leftOut, inferred } = await translateCatalog(catalog, contents, wanted);
    const { relations, notes: onRelations } = reportOn(inferred);
    const notes = [
      ...onChoice.filter(({ kind }) => kind !== "migration"),
      ...[...short].map(([table, reason]) => noteOn(table, "short", `gets fewer rows: ${reason}`)),
      ...[...leftOut].map(([table, reason]) => leftOutNote(table, reason)),
      ...onRelations,
      ...misfitNotes(passwordHash, catalog, counts),
    ];
    checkLeftOut(notes, leftOut.size < counts.size, options.strict ?? false);
    if (request.fields.length > 0)
      checkFields(config, { now: formatInstant(settings.now), locale: options.locale }, steering);
    const metadata = metadataOf(options, settings);
    return { config: Object.keys(metadata).length > 0 ? { metadata, ...config } : config, notes, relations };
  } finally {
    await connection.close();
  }
}

/**
 * The config that `seed` starts with, to keep and edit. It changes nothing in the database.
 *
 * @example await load(compile(await translateDatabase("app.db", { seed: 1 })), "app.db")
 */
export async function translateDatabase(database: string, options: TranslateDatabaseOptions = {}): Promise<Config> {
  return (await translateWithNotes(database, options)).config;
}
