import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_LIMITS, type Limits } from "../../operators/limits.js";
import { MISSING_VARIABLES } from "../../operators/logic/variables.js";
import { readTypedCount, readTypedShard, type Shard } from "../config/count.js";
import { LOGICS, OPTION_NAMES, type Options } from "../config/options.js";
import { OPTIONAL_MODES, SOURCE_FORMATS, SOURCE_OPTION_NAMES } from "../config/source-options.js";
import { DELIMITER_FORM, readTypedDelimiter } from "../output/csv.js";
import { FORMATS } from "../output/document.js";
import { parseSetting, type SteeringFlags } from "./options-file.js";

export function parseCount(text: string): number {
  const count = readTypedCount(text);
  if (count !== undefined) return count;
  throw new InvalidArgumentError("It is a whole number from 0 up, such as 1000 or 1e6.");
}

export function parseCountWithin(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It is a whole number from ${min} to ${max}.`);
  };
}

export function parseShard(text: string): Shard {
  const shard = readTypedShard(text);
  if (shard) return shard;
  throw new InvalidArgumentError("It is K/N with K from 1 to N, such as 2/8.");
}

export function parseFormat(text: string): string {
  if (FORMATS.some((format) => format === text)) return text;
  const advice = /^(tsv|tabs?)$/i.test(text) ? " For tab-separated values, use -f csv --delimiter tab." : "";
  throw new InvalidArgumentError(`Allowed choices are ${FORMATS.join(", ")}.${advice}`);
}

export function parseDelimiter(text: string): string {
  const delimiter = readTypedDelimiter(text);
  if (delimiter !== undefined) return delimiter;
  throw new InvalidArgumentError(`It is ${DELIMITER_FORM}.`);
}

function gather(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function parseOrigin(text: string, earlier?: string[]): string[] {
  if (text === "*") return gather(text, earlier);
  const [, origin] = /^([a-z][\w+.-]*:\/\/[^/?#*\s]+)\/?$/i.exec(text) ?? [];
  if (origin) return gather(origin.toLowerCase().replace(/^(http:.*):80$|^(https:.*):443$/, "$1$2"), earlier);
  throw new InvalidArgumentError("It is an origin without a path, such as https://app.example.com, or *.");
}

/** Gathers a flag of the form NAME=N that may be given many times. */
export function parseNamedCount(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const equals = text.lastIndexOf("=");
  if (equals === -1) throw new InvalidArgumentError("It is a name, =, and a number.");
  return { ...earlier, [text.slice(0, equals)]: parseCount(text.slice(equals + 1)) };
}

function parseLimit(text: string, earlier?: Record<string, number>): Record<string, number> {
  const limits = parseNamedCount(text, earlier);
  if (Object.keys(limits).every((name) => Object.hasOwn(DEFAULT_LIMITS, name))) return limits;
  throw new InvalidArgumentError(`The limits are ${Object.keys(DEFAULT_LIMITS).join(", ")}.`);
}

export const SCHEMA_FLAGS = ["component", "operation", "status", "request", "optional"] as const;

/** The flags of every command that reads a source. */
export interface SourceFlags
  extends
    SteeringFlags,
    Pick<Options, "strict" | "logic" | "missingVariables" | "from" | (typeof SCHEMA_FLAGS)[number]> {
  plugin?: string[];
  max?: Partial<Limits>;
}

export function withSourceFlags(command: Command): Command {
  return command
    .optionsGroup("Reading the file:")
    .addOption(new Option("--from <kind>", "what the file is; by default its keys tell").choices(SOURCE_FORMATS))
    .option("--component <name>", "the schema to take from an OpenAPI document")
    .addOption(
      new Option(
        "--operation <operation>",
        'the response to take from one: "GET /pets/{id}", or an operationId',
      ).conflicts("component"),
    )
    .option("--status <code>", "another of the operation's responses, such as 404")
    .addOption(new Option("--request", "the body of the operation's request").conflicts("status"))
    .addOption(
      new Option("--optional <when>", "fill a schema's optional members always, or never").choices(OPTIONAL_MODES),
    )
    .option("--plugin <file>", "a module that exports `fakes` and `operators`; repeatable", gather)
    .addOption(new Option("--logic <dialect>", "whose operators and results hold; classic by default").choices(LOGICS))
    .addOption(
      new Option("--missing-variables <mode>", "what a `var` that finds nothing gives").choices(MISSING_VARIABLES),
    )
    .option("--strict", "turn warnings into errors")
    .option("--max <limit=n>", `change a limit (${Object.keys(DEFAULT_LIMITS).join(", ")}); repeatable`, parseLimit);
}

export function sourceOptions(flags: SourceFlags): Options & { limits: Limits } {
  const { strict, logic, missingVariables, from, component, operation, status, request, optional, set, max } = flags;
  return {
    strict,
    logic,
    missingVariables,
    from,
    component,
    operation,
    status,
    request,
    optional,
    fields: set,
    limits: { ...DEFAULT_LIMITS, ...max },
  };
}

export function withSteeringFlags(command: Command): Command {
  return command
    .optionsGroup("Setting a schema's members or a database's columns:")
    .option("--set <name=value>", "a value or an expression, in JSON; takes *; repeatable", parseSetting)
    .option("--options <file>", "the library's options, such as fields, in JSON or YAML; flags win");
}

/** The options of the library that a file can hold for a source. */
export const SOURCE_FILE_OPTIONS = [...OPTION_NAMES, ...SOURCE_OPTION_NAMES].filter(
  (name) => !["fakes", "operators", "limits", "references", "syntax", "side"].includes(name),
);

/** The flags of the commands that read a database's schema. */
export interface TableFlags extends SteeringFlags, Pick<Options, "seed" | "now" | "locale"> {
  count?: number;
  rows?: Record<string, number>;
  schema?: string[];
  table?: string[];
  exclude?: string[];
  replace?: boolean;
  userPassword?: string;
}

export const TABLE_FLAGS = [
  "count",
  "rows",
  "schema",
  "table",
  "exclude",
  "replace",
  "seed",
  "now",
  "locale",
  "userPassword",
] as const;

export function withTableFlags(command: Command): Command {
  return command
    .optionsGroup("What to generate for a database:")
    .option("-n, --count <n>", "the rows for each table; 10 by default", parseCount)
    .option("--rows <table=n>", "the rows to add to one table; repeatable", parseNamedCount)
    .option("--schema <name>", "only this schema, and the empty parents that it needs; repeatable", gather)
    .option("--table <table>", "only this table, and the empty parents that it needs; takes *; repeatable", gather)
    .option("--exclude <table>", "leave this table alone; takes *; repeatable", gather)
    .option("--user-password <text>", "the password of every new user; without it, none matches")
    .option("--seed <seed>", "an integer or a string; the same seed gives the same rows")
    .option("--now <time>", "the moment that relative dates count from")
    .option("--locale <locale>", "such as de, fr_FR or pt-BR");
}
