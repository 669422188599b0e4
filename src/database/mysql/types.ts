// MySQL's types under our own names.
import type { CharacterSet } from "../../../operators/text/transliterate.js";
import type { ColumnType } from "../../frontends/database/catalog.js";
import { textOfLiteral } from "./expressions.js";

/** A type as the catalog writes it, such as `decimal(8,2) unsigned`. */
export interface WrittenType {
  readonly base: string;
  /** The numbers in its parentheses. */
  readonly size?: number;
  readonly scale?: number;
  readonly isUnsigned: boolean;
}

export const INTEGER_BITS = new Map(Object.entries({ tinyint: 8, smallint: 16, mediumint: 24, int: 32, bigint: 64 }));
export const BINARY = /^((var)?binary|(tiny|medium|long)?blob)$/;
export const GEOMETRY = /^(geometry|(multi)?(point|linestring|polygon)|geom(etry)?collection)$/;

/** Applications keep text in columns of bytes, MediaWiki all of it. */
const BYTES_NAME = /hash|sha\d*$|md5|digest|salt|secret|[ug]uid|(^|_)(id|ip|key|data|bytes|signature|address)$/i;
const TEXT_NAME = /text|comment|description|title|name|email|url|reason|password/i;
const MEDIAWIKI_TIME = "^202[0-5](0[1-9]|1[0-2])(0[1-9]|1\\d|2[0-8])([01]\\d|2[0-3])[0-5]\\d[0-5]\\d$";
const TINY_BYTES = 255;
const UUID_BYTES = 16;

export function readWrittenType(declared: string): WrittenType {
  const [, base, size, scale] = /^(\w*)(?:\((\d+)(?:,(\d+))?\))?/.exec(declared) as (string | undefined)[];
  return {
    base: (base ?? "").toLowerCase(),
    size: size === undefined ? undefined : Number(size),
    scale: scale === undefined ? undefined : Number(scale),
    isUnsigned: /(?<!'.*) unsigned/.test(declared.slice(-40)),
  };
}

export const labelsOf = (declared: string): string[] =>
  (declared.match(/'(?:[^'\\]|\\.|'')*'/gs) ?? []).map(textOfLiteral);

function charactersOf(charset: string | null): CharacterSet | undefined {
  if (charset === null || /^(utf8mb4|utf16(le)?|utf32|gb18030)$/.test(charset)) return undefined;
  if (/^(utf8(mb3)?|ucs2)$/.test(charset)) return "bmp";
  return charset === "latin1" ? "latin1" : "ascii";
}

function integerType(bits: number, isUnsigned: boolean): Omit<ColumnType, "declared"> {
  const name = ["int2", "int4", "int8"][Number(bits > 16) + Number(bits > 32)];
  const end = Math.min(2 ** (isUnsigned ? bits : bits - 1), 2 ** 53);
  return { name, min: isUnsigned ? 0 : Math.max(-end, Number.MIN_SAFE_INTEGER), max: end - 1 };
}

function binaryType(column: string, { base, size }: WrittenType): Omit<ColumnType, "declared"> {
  if (base === "binary" && size === 14) return { name: "bpchar", length: size, pattern: MEDIAWIKI_TIME };
  if (base === "binary") return { name: "bytea", length: size };
  const length = size ?? (base === "tinyblob" ? TINY_BYTES : undefined);
  const isText = base === "varbinary" ? !BYTES_NAME.test(column) : TEXT_NAME.test(column);
  if (!isText) return { name: "bytea", length: Math.min(length ?? UUID_BYTES, UUID_BYTES) };
  return { name: "varchar", length, characters: "ascii", pattern: size === 14 ? MEDIAWIKI_TIME : undefined };
}

/** Single members, and the pairs of neighbours. */
function setValuesOf(labels: readonly string[]): string[] {
  return [...labels, ...labels.slice(1).map((label, at) => `${labels[at]},${label}`)];
}

function nearestType(column: string, declared: string, charset: string | null): Omit<ColumnType, "declared"> {
  const written = readWrittenType(declared);
  const { base, size, scale, isUnsigned } = written;
  const characters = charactersOf(charset);
  const min = isUnsigned ? 0 : undefined;
  const bits = INTEGER_BITS.get(base);
  if ((base === "tinyint" || base === "bit") && size === 1) return { name: "bool" };
  if (bits) return integerType(bits, isUnsigned);
  if (base === "bit") return integerType(size ?? 1, true);
  if (base === "year") return { name: "int2", min: 1901, max: 2155 };
  if (base === "decimal" || scale !== undefined) return { name: "numeric", precision: size, scale, min };
  if (base === "float" || base === "double") return { name: base === "float" ? "float4" : "float8", min };
  if (base === "char" || base === "varchar")
    return { name: base === "char" ? "bpchar" : base, length: size, characters };
  if (base === "tinytext") return { name: "varchar", length: Math.floor(TINY_BYTES / 3), characters };
  if (base.endsWith("text")) return { name: "text", characters };
  if (BINARY.test(base)) return binaryType(column, written);
  if (base === "enum") return { name: base, labels: labelsOf(declared) };
  if (base === "set") return { name: "enum", labels: setValuesOf(labelsOf(declared)) };
  if (base === "datetime") return { name: "timestamp" };
  if (base === "timestamp") return { name: "timestamp", min: "1970-01-02T00:00:00Z", max: "2038-01-18T00:00:00Z" };
  if (GEOMETRY.test(base)) return { name: `wkt${base.replace(/^geometry$/, "point").replace("geomc", "geometryc")}` };
  return { name: /^inet[46]$/.test(base) ? "inet" : base };
}

export function mysqlType(column: string, declared: string, charset: string | null): ColumnType {
  return { ...nearestType(column, declared, charset), declared };
}
