import { FakelogicError } from "../../operators/errors.js";
import { explainExhaustion } from "../../operators/limits.js";
import { listNames } from "../../operators/value/describe.js";
import { readTypedShard, type Shard } from "../config/count.js";
import { badOption, readChoice, readCountOption, readMap } from "../config/options.js";
import type { DatabaseName } from "../database/all-traits.js";
import type { RowsOptions } from "../engine/selection.js";
import { checkRowsOptions, type DataGenerator, runtimeOf } from "../library/generator.js";
import { DELIMITER_FORM, readTypedDelimiter } from "./csv.js";
import { chunksOf, DIALECTS, FORMATS, type OutputRequest, sqlTraitsOf } from "./document.js";
import { planOutput } from "./plan.js";

/** The command's flags, in camel case. */
export interface SerializeOptions extends RowsOptions {
  /** JSON by default. */
  format?: "json" | "ndjson" | "csv" | "sql";
  /** The lengths of tables, by name. */
  rows?: Readonly<Record<string, number>>;
  /** `"2/8"` is the second of eight parts of every table. The generator needs a seed. */
  shard?: string;
  /** Indents JSON. */
  pretty?: boolean;
  /** Of SQL; PostgreSQL by default. */
  dialect?: DatabaseName;
  /** Starts SQL with CREATE TABLE statements. */
  createTables?: boolean;
  /** Makes a PostgreSQL script load into identity columns, and move the sequences past its ids. */
  sequences?: boolean;
  /** Whether CSV has a header; true by default. */
  header?: boolean;
  /** Whether CSV text that a spreadsheet would run gets a leading `'`; true by default. */
  escapeFormulas?: boolean;
  /** Of CSV: one character, or `"tab"`. */
  delimiter?: string;
  /** Starts CSV with a byte-order mark, by which Excel knows UTF-8. */
  bom?: boolean;
}

/** A `Uint8Array` over a plain buffer, as `Blob` wants it, in words that every version of TypeScript knows. */
type Chunk = ReturnType<Uint8Array["slice"]>;

const SWITCHES = ["pretty", "createTables", "sequences", "header", "escapeFormulas", "bom"] as const;

function readShard(text: string | undefined, isSeeded: boolean): Shard | undefined {
  if (text === undefined) return undefined;
  const shard = readTypedShard(String(text));
  if (!shard) throw badOption("shard", 'text such as "2/8"', text);
  if (isSeeded) return shard;
  throw new FakelogicError("InvalidConfig", "A shard needs a seed, so that all belong to one run. Give `compile` one.");
}

function readRequest(options: SerializeOptions, isSeeded: boolean): OutputRequest {
  checkRowsOptions(options, ["format", "rows", "shard", "dialect", "delimiter", ...SWITCHES]);
  const wrong = SWITCHES.find((name) => typeof (options[name] ?? false) !== "boolean");
  if (wrong) throw badOption(wrong, "true or false", options[wrong]);
  if (typeof (options.table ?? "") !== "string") throw badOption("table", "a name", options.table);
  const format = readChoice("format", options.format, FORMATS) ?? "json";
  if ((readChoice("dialect", options.dialect, DIALECTS) || options.createTables) && format !== "sql")
    throw new FakelogicError("InvalidConfig", 'The options `dialect` and `createTables` go with the format "sql".');
  if (options.sequences && (format !== "sql" || !sqlTraitsOf(options.dialect).sequences))
    throw new FakelogicError("InvalidConfig", 'The option `sequences` goes with the format "sql", for PostgreSQL.');
  const delimiter = readTypedDelimiter(String(options.delimiter ?? ","));
  if (delimiter === undefined) throw badOption("delimiter", DELIMITER_FORM, options.delimiter);
  if ((options.delimiter !== undefined || options.bom) && format !== "csv")
    throw new FakelogicError("InvalidConfig", 'The options `delimiter` and `bom` go with the format "csv".');
  return { ...options, format, delimiter, shard: readShard(options.shard, isSeeded) };
}

/**
 * The bytes that the command writes, in chunks that are made as they are asked for. It does not move the cursor.
 *
 * @example Readable.from(serialize(users, { format: "csv", count: 1e6 })).pipe(createWriteStream("users.csv"))
 */
export function serialize<T>(generator: DataGenerator<T>, options: SerializeOptions = {}): Iterable<Chunk> {
  const runtime = runtimeOf(generator);
  const request = readRequest(options, runtime.settings.isSeeded);
  const rows = readMap("rows", options.rows, readCountOption);
  const documents = planOutput(rows.size > 0 ? runtime.withRowCounts(rows) : runtime, request);
  if (documents.length > 1) {
    const tables = listNames(documents.flatMap(({ table }) => table ?? []));
    const problem = `This schema has several tables (${tables}), and ${request.format} holds one.`;
    throw new FakelogicError("InvalidConfig", `${problem} Name one with the option \`table\`.`);
  }
  return {
    *[Symbol.iterator]() {
      try {
        yield* chunksOf(documents[0]);
      } catch (error) {
        throw explainExhaustion(error);
      }
    },
  };
}
