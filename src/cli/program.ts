import { Command, Option } from "commander";
import { VERSION } from "../../operators/parts/version.generated.js";
import { ENGINES } from "../config/options.js";
import { SUGGEST_VARIABLE } from "../database/address.js";
import { DIALECTS, FORMATS } from "../output/document.js";
import { checkCommand } from "./check.js";
import { type DatabaseFlags, showDatabaseFile } from "./database.js";
import {
  parseCount,
  parseCountWithin,
  parseDelimiter,
  parseFormat,
  parseNamedCount,
  parseOrigin,
  parseShard,
  type TableFlags,
  withSourceFlags,
  withSteeringFlags,
  withTableFlags,
} from "./flags.js";
import { EACH_FORMATS } from "./generate-flags.js";
import { generateCommand } from "./generate.js";
import type { ServeFlags } from "./serve/load.js";
import { translateCommand } from "./translate.js";

const MOST_WORKERS = 256;
const LONGEST_DELAY = 3_600_000;
const FILE_FLAGS = [
  "out",
  "format",
  "pretty",
  "dialect",
  "delimiter",
  "bom",
  "header",
  "escapeFormulas",
  "sequences",
  "each",
];

/** Commander's words for what an unset variable without quotes leaves. */
const MISSING_DATABASE = /missing required argument '(database|source)'|<database>' argument missing/;

const EXAMPLES = `
Examples:
  fakelogic seed app.db -n 100              100 rows in each table of a database
  fakelogic seed "$DATABASE_URL"            the database that your application uses
  fakelogic serve api.yaml                  a mock API on 127.0.0.1:4010
  fakelogic users.json                      one record
  fakelogic users.json -n 1000 --seed 1     the same 1,000 records each time
  fakelogic users.json -n 1e6 -o users.csv  a million rows of CSV
  fakelogic api.yaml --component Pet        valid data from an OpenAPI document
  fakelogic rules.json --each orders.ndjson -f ndjson
  fakelogic shop.jgd -f sql --dialect sqlite --create-tables | sqlite3 -bail shop.db
  echo '{"schema": {"name": {"fake": ["name"]}}}' | fakelogic -`;

function workersOption(): Option {
  const description = "threads that generate; by default one a core for large runs, and one with --each";
  return new Option("--workers <n>", description).argParser(parseCountWithin(1, MOST_WORKERS));
}

function defineGenerate(command: Command): Command {
  command
    .description("write data from a config, a JGD file or a schema (the default command)")
    .argument("<file>", "a config, a JGD file, a JSON Schema or an OpenAPI document, or - for standard input")
    .optionsGroup("What to generate:")
    .option(
      "-n, --count <n>",
      "the number of records; or of rows, for a schema that is a list or with --table",
      parseCount,
    )
    .option("--seed <seed>", "an integer or a string; the same seed gives the same bytes")
    .addOption(new Option("--seed-file <file>", "read a secret seed from this file").conflicts("seed"))
    .option("--now <time>", "the moment that relative dates count from")
    .option("--locale <locale>", "such as de, fr_FR or pt-BR")
    .option("--data <file>", "JSON that `var` can read")
    .option(
      "--each <file>",
      "one record for each line of this NDJSON, CSV or TSV file, with the line as input data; - for standard input",
    )
    .addOption(
      new Option("--each-format <format>", "by default from that file's extension, or ndjson").choices(EACH_FORMATS),
    )
    .option("--table <name>", "write only this table; in SQL, also the name for a lone table")
    .option("--rows <name=n>", "the length of a table; repeatable", parseNamedCount)
    .option("--offset <n>", "skip so many rows", parseCount)
    .option("--limit <n>", "write at most so many rows", parseCount)
    .option("--shard <k/n>", "write the k-th of n parts of every table; needs a seed", parseShard)
    .optionsGroup("Output:")
    .option("-o, --out <path>", "a file, replaced only on success; or a folder, for one file a table")
    .addOption(
      new Option("-f, --format <format>", "by default from --out's extension, or json")
        .choices(FORMATS)
        .argParser(parseFormat),
    )
    .option("-p, --pretty", "indent JSON, as on a terminal")
    .addOption(new Option("--dialect <dialect>", "of SQL; postgres by default").choices(DIALECTS))
    .option("--create-tables", "start SQL with CREATE TABLE statements; with --into, create missing tables")
    .option("--sequences", "make a PostgreSQL script fill identity columns, and move sequences past its ids")
    .option("--delimiter <character>", "of CSV, or tab; a comma by default, and tab for a .tsv file", parseDelimiter)
    .option("--bom", "start CSV with a byte-order mark, for Excel")
    .option("--no-header", "leave out CSV's header")
    .option("--no-escape-formulas", "leave CSV text that a spreadsheet would run as it is")
    .option("--explain", "show each call and its value, on standard error")
    .option("-q, --quiet", "show errors only")
    .optionsGroup("Into a database:")
    .addOption(
      new Option("--into <database>", "load the rows into a database's URL or a SQLite file").conflicts(FILE_FLAGS),
    )
    .option("--replace", "first delete the rows of the tables that are loaded")
    .option("--yes", "do not ask before --replace deletes")
    .option("--dry-run", "do all the work, and roll back")
    .optionsGroup("Speed:")
    .addOption(workersOption())
    .addOption(new Option("--engine <engine>", "auto by default; all give the same bytes").choices(ENGINES));
  return withSourceFlags(withSteeringFlags(command)).addHelpText("after", EXAMPLES).action(generateCommand);
}

function defineServe(command: Command): void {
  command
    .description("serve a mock API from an OpenAPI document, a config or a JGD file")
    .argument("<file>", "an OpenAPI document, a config, a JGD file or a schema")
    .optionsGroup("What to serve:")
    .option("-n, --count <n>", "the records in each collection; 25 for an OpenAPI document", parseCount)
    .option("--rows <name=n>", "the records in one collection; repeatable", parseNamedCount)
    .option("--seed <seed>", "by default the file's, or else 1")
    .option("--now <time>", "the moment that relative dates count from")
    .option("--locale <locale>", "such as de, fr_FR or pt-BR")
    .option("--read-only", "refuse all writes")
    .option("--delay <ms>", "wait so long before each answer", parseCountWithin(0, LONGEST_DELAY))
    .optionsGroup("The server:")
    .option("--host <host>", "the address to listen on", "127.0.0.1")
    .option("--port <n>", "0 for any that is free", parseCountWithin(0, 65535), 4010)
    .option("--cors <origin>", "also allow pages from this origin, or * for all; repeatable", parseOrigin)
    .option("--watch", "read the files again when they change, which forgets all writes")
    .option("-q, --quiet", "log no requests");
  withSourceFlags(withSteeringFlags(command)).action(async (file: string, flags: ServeFlags) =>
    (await import("./serve/serve.js")).serveCommand(file, flags),
  );
}

export function createProgram(): Command {
  const program = new Command("fakelogic")
    .description("Turns a JSON description into realistic, repeatable data.")
    .usage("[generate] <file> [options]\n       fakelogic <command> [options]")
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(MISSING_DATABASE.test(text) ? `${text}${SUGGEST_VARIABLE}\n` : text),
    })
    .showHelpAfterError("See `fakelogic --help`.");

  const generate = defineGenerate(program.command("generate", { isDefault: true }));
  // Most runs use the default command, so its flags belong on the first page.
  program.addHelpText(
    "after",
    () =>
      `\n${generate
        .helpInformation()
        .replace(/^[^]*?(?=What to generate:)/, "")
        .replace(/\nOptions:[^]*?\n(?=\n|$)/, "")}${EXAMPLES}`,
  );

  const seed = program
    .command("seed")
    .description("fill a database's tables, from its schema alone")
    .argument("<database>", "a PostgreSQL, MySQL or SQLite URL, or a SQLite file");
  withSteeringFlags(withTableFlags(seed))
    .optionsGroup("Writing:")
    .option("--replace", "first delete the rows of the chosen tables, after asking")
    .option("--yes", "do not ask before --replace deletes")
    .option("--dry-run", "do all the work, and roll back")
    .option("--strict", "fail if a table is left out")
    .addOption(workersOption())
    .option("-q, --quiet", "show errors only")
    .action(async (database: string, flags: TableFlags & DatabaseFlags) => {
      showDatabaseFile(database, flags);
      await (await import("./seed.js")).seedCommand(database, flags);
    });

  const translate = program
    .command("translate")
    .description("turn a JGD file, a JSON Schema or a database's schema into a config")
    .argument(
      "<source>",
      "a JGD file, a JSON Schema, an OpenAPI document, - for standard input, a database's URL or a SQLite file",
    )
    .option("-o, --out <path>", "write to this file")
    .option("-q, --quiet", "show errors only");
  withTableFlags(translate).option("--replace", "take the chosen tables to be empty");
  withSourceFlags(withSteeringFlags(translate)).action(translateCommand);

  const check = program
    .command("check")
    .description("show every problem in configs, JGD files and schemas")
    .argument("<files...>", "the files, or - for standard input")
    .option("--json", "write the problems to standard output, as JSON")
    .option("--hints", "with --json, add what is legal and probably not meant")
    .option("--each", "take the configs to be for --each, where gen.omit may leave out a record");
  withSourceFlags(withSteeringFlags(check)).action(checkCommand);

  defineServe(program.command("serve"));

  program
    .command("types")
    .description("search the fake types, with arguments and sample values")
    .argument("[word]", "a part of a name or description")
    .option("--locale <locale>", "of the sample values")
    .action(async (word: string | undefined, flags: { locale?: string }) =>
      (await import("./types.js")).typesCommand(word, flags),
    );

  program
    .command("playground")
    .description("serve the editor page, on 127.0.0.1")
    .option("--port <n>", "by default 4747, or a free one if that is in use; 0 for any", parseCountWithin(0, 65535))
    .action(async (flags: { port?: number }) => (await import("./playground.js")).playgroundCommand(flags));

  return program;
}
