import { DATE_TIME_FORMAT } from "../../../../operators/date/format.js";
import type { Json } from "../../../../operators/value/json.js";
import type { Constraints } from "../../values/field.js";
import type { ColumnType } from "../catalog.js";
import type { Demand } from "./formula.js";
import { isBound, kindOf, positionOf, scaleOf, valueAt } from "./kinds.js";
import { isAmong, meetsBound } from "./logic.js";
import { mergedMembers } from "./members.js";
import { ONE_CHARACTER } from "./patterns.js";

/** What is left of one column's values: its constraints, and what solving adds to them. */
export interface Domain {
  readonly constraints: Omit<Constraints, "min" | "max">;
  /** Positions, which are infinite at an open end. */
  readonly min: number;
  readonly max: number;
  readonly excluded: readonly Json[];
}

const RUN = new RegExp(`^\\^(${ONE_CHARACTER})[*+]\\$$`);
/** Patterns are matched in linear time only while generating, so here only short options are tried. */
const LONGEST_TRIED = 24;
/** The greatest count that a pattern may have in braces. */
const MOST_REPEATS = 1000;

/** JSON for a column of text. */
const JSON_PATTERNS = {
  object: '^\\{"source":"(web|mobile|api)","version":[1-9]\\}$',
  array: '^\\["(red|green|blue)"(,"(small|large)")?\\]$',
  string: '^"[a-z]+"$',
  number: "^[1-9]\\d{0,3}$",
  boolean: "^(true|false)$",
};

function fits(value: Json, { constraints, excluded }: Domain, type: ColumnType): boolean {
  const { minLength = 0, maxLength = Infinity, patterns = [] } = constraints;
  if (excluded.includes(value)) return false;
  if (typeof value === "number") return scaleOf(type) > 0 || Number.isInteger(value);
  if (typeof value !== "string") return true;
  const { length } = [...value];
  if (length < minLength || length > Math.min(maxLength, type.length ?? Infinity)) return false;
  return patterns.every((pattern) => length <= LONGEST_TRIED && new RegExp(pattern, "u").test(value));
}

/** All these constraints as one, but for their options. Nothing if they contradict each other. */
function combined(parts: readonly Constraints[], type: ColumnType): Constraints | undefined {
  const minLength = Math.max(0, ...parts.map((part) => part.minLength ?? 0));
  const maxLength = Math.min(...parts.map((part) => part.maxLength ?? Infinity));
  if (minLength > Math.min(maxLength, type.length ?? Infinity)) return undefined;
  const [jsonType, otherJsonType] = new Set(parts.flatMap((part) => part.jsonType ?? []));
  const members = mergedMembers(parts.flatMap((part) => part.members ?? []));
  if (otherJsonType || members.some(({ options }) => options?.length === 0)) return undefined;
  const patterns = new Set(parts.flatMap((part) => part.patterns ?? []));
  if (jsonType && !type.name.startsWith("json")) patterns.add(JSON_PATTERNS[jsonType]);
  return {
    ...(minLength > 0 && { minLength }),
    ...(maxLength < Infinity && { maxLength }),
    // The longest says most, so text is drawn from it.
    ...(patterns.size > 0 && { patterns: [...patterns].sort((a, b) => b.length - a.length) }),
    ...(jsonType && { jsonType }),
    ...(members.length > 0 && { members }),
  };
}

/** What the demands on one column leave of it, but for its range. Nothing if they leave no value. */
export function domainOf(type: ColumnType, demands: readonly Demand[]): Domain | undefined {
  const parts = demands.flatMap((each) => each.constraints ?? []);
  const constraints = combined(parts, type);
  if (!constraints) return undefined;
  const excluded = [...new Set(demands.flatMap((each) => each.excluded ?? []))];
  const domain: Domain = { constraints, min: -Infinity, max: Infinity, excluded };
  const lists = parts.flatMap(({ options }) => (options ? [options] : []));
  const known = type.name === "bool" ? [true, false] : type.labels;
  if (known && (lists.length > 0 || excluded.length > 0)) lists.push(known);
  if (lists.length === 0) return domain;
  const common = lists.reduce((kept, list) => kept.filter((value) => list.includes(value)));
  const options = [...new Set(common)].filter((value) => fits(value, domain, type));
  return options.length === 0 ? undefined : { ...domain, constraints: { options } };
}

export const hasOptions = ({ constraints }: Domain): boolean => constraints.options !== undefined;

/** The part of a domain in this range, with its ends on values that the column may have. Nothing if there are none. */
export function domainBetween(domain: Domain, low: number, high: number, step: number): Domain | undefined {
  const { constraints, excluded } = domain;
  const options = constraints.options?.filter((value) => positionOf(value) >= low && positionOf(value) <= high);
  let min = options ? Math.min(...options.map(positionOf)) : low;
  let max = options ? Math.max(...options.map(positionOf)) : high;
  while (excluded.includes(min)) min = Number((min + step).toFixed(6));
  while (excluded.includes(max)) max = Number((max - step).toFixed(6));
  return min <= max ? { constraints: options ? { options } : constraints, min, max, excluded } : undefined;
}

/** `^[a-f]+$` with a length, as one pattern, since `+` alone draws only a few characters. */
function withLength(pattern: string, { minLength = 0, maxLength = Infinity }: Constraints): string {
  const character = RUN.exec(pattern)?.[1];
  if (!character || minLength < 2 || minLength > MOST_REPEATS) return pattern;
  if (minLength === maxLength) return `^${character}{${minLength}}$`;
  return `^${character}{${minLength},${maxLength <= MOST_REPEATS ? maxLength : ""}}$`;
}

/** What a draw is asked to meet. Of several patterns, that is the first. */
export function domainConstraints({ constraints, min, max }: Domain, type: ColumnType): Constraints {
  const { options, patterns } = constraints;
  if (options) return constraints;
  const bound = (position: number): number | string =>
    valueAt(position, kindOf(type.name), { datetimeFormat: DATE_TIME_FORMAT });
  return {
    ...(isBound(min) && { min: bound(min) }),
    ...(isBound(max) && { max: bound(max) }),
    ...constraints,
    ...(patterns && { patterns: [withLength(patterns[0], constraints)] }),
  };
}

/** Conditions that a value is in the domain. For one that `obeys` its `domainConstraints`, only those that remain. */
export function domainConditions(domain: Domain, type: ColumnType, value: Json, obeys: boolean): Json[] {
  const { min, max, minLength, maxLength, options, patterns = [] } = domainConstraints(domain, type);
  if (options) return obeys ? [] : [isAmong(value, options)];
  const matches = (pattern: string): Json => ({ "str.matches": [value, pattern] });
  const conditions = domain.constraints.patterns?.slice(1).map(matches) ?? [];
  const excluded = domain.excluded.filter(
    (other) => typeof other !== "number" || (other >= domain.min && other <= domain.max),
  );
  if (excluded.length > 0)
    conditions.push(excluded.length === 1 ? { "!==": [value, excluded[0]] } : { "!": isAmong(value, excluded) });
  if (obeys) return conditions;
  const length: Json = { "list.length": [value] };
  const hasLength = type.name !== "bytea";
  if (min !== undefined) conditions.push(meetsBound(value, ">=", min, type));
  if (minLength !== undefined && hasLength) conditions.push({ ">=": [length, minLength] });
  if (max !== undefined) conditions.push(meetsBound(value, "<=", max, type));
  if (maxLength !== undefined && hasLength) conditions.push({ "<=": [length, maxLength] });
  return [...conditions, ...patterns.map(matches)];
}

/** What holds of a value that meets the constraints of any one of the cases. */
export function hullOf(cases: readonly Constraints[]): Constraints {
  const hull: Record<string, unknown> = {};
  for (const key of Object.keys(cases[0] ?? {}) as (keyof Constraints)[]) {
    const values = cases.map((constraints) => constraints[key]);
    if (!values.every((value) => value !== undefined)) continue;
    if (key === "options") hull[key] = [...new Set(values.flat())];
    else if (key.startsWith("min")) hull[key] = values.reduce((least, value) => (value < least ? value : least));
    else if (key.startsWith("max")) hull[key] = values.reduce((most, value) => (value > most ? value : most));
    else if (new Set<unknown>(key === "patterns" ? values.map(String) : values).size === 1) hull[key] = values[0];
  }
  return hull;
}
