import type { Json } from "../../../../operators/value/json.js";
import type { Constraints, RequiredMember } from "../../values/field.js";
import type { ColumnType } from "../catalog.js";
import type { Demand } from "./formula.js";
import { isTemporal, kindOf, positionOf, scaleOf, type CheckContext, valueAt } from "./kinds.js";
import { mergedMembers } from "./members.js";
import { ONE_CHARACTER } from "./patterns.js";

/** What is left of one column's values. Dates count seconds. */
export interface Domain {
  min: number;
  max: number;
  readonly minLength: number;
  readonly maxLength: number;
  options?: readonly Json[];
  readonly excluded: readonly Json[];
  readonly patterns: readonly string[];
  readonly jsonType?: Constraints["jsonType"];
  readonly members: readonly RequiredMember[];
}

const RUN = new RegExp(`^\\^(${ONE_CHARACTER})([*+])\\$$`);
/** Patterns are matched in linear time only while generating, so here only short options are tried. */
const LONGEST_TRIED = 24;

/** JSON for a column of text. */
const JSON_PATTERNS = {
  object: '^\\{"source":"(web|mobile|api)","version":[1-9]\\}$',
  array: '^\\["(red|green|blue)"(,"(small|large)")?\\]$',
  string: '^"[a-z]+"$',
  number: "^[1-9]\\d{0,3}$",
  boolean: "^(true|false)$",
};

function fits(value: Json, { minLength, maxLength, excluded, patterns }: Domain, type: ColumnType): boolean {
  if (excluded.includes(value)) return false;
  if (typeof value === "number") return scaleOf(type) > 0 || Number.isInteger(value);
  if (typeof value !== "string") return true;
  const { length } = [...value];
  if (length < minLength || length > Math.min(maxLength, type.length ?? Infinity)) return false;
  return patterns.every((pattern) => length <= LONGEST_TRIED && new RegExp(pattern, "u").test(value));
}

/** What the tests of one column leave of it, but for its range. Nothing if they leave no value. */
export function domainOf(type: ColumnType, tests: readonly Demand[]): Domain | undefined {
  const constraintsOfEach = tests.flatMap(({ constraints }) => constraints ?? []);
  const jsonTypes = [...new Set(constraintsOfEach.flatMap(({ jsonType }) => jsonType ?? []))];
  if (jsonTypes.length > 0 && !type.name.startsWith("json"))
    constraintsOfEach.push({ patterns: [JSON_PATTERNS[jsonTypes[0]]] });
  const domain: Domain = {
    min: -Infinity,
    max: Infinity,
    minLength: Math.max(0, ...constraintsOfEach.map(({ minLength }) => minLength ?? 0)),
    maxLength: Math.min(...constraintsOfEach.map(({ maxLength }) => maxLength ?? Infinity)),
    excluded: [...new Set(tests.flatMap(({ excluded }) => excluded ?? []))],
    // The longest says most, so text is drawn from it.
    patterns: [...new Set(constraintsOfEach.flatMap(({ patterns }) => patterns ?? []))].sort(
      (a, b) => b.length - a.length,
    ),
    jsonType: jsonTypes[0],
    members: mergedMembers(constraintsOfEach.flatMap(({ members }) => members ?? [])),
  };
  if (domain.members.some(({ options }) => options?.length === 0)) return undefined;
  if (jsonTypes.length > 1 || domain.minLength > Math.min(domain.maxLength, type.length ?? Infinity)) return undefined;
  const lists = constraintsOfEach.flatMap(({ options }) => (options ? [options] : []));
  const known = type.name === "bool" ? [true, false] : type.labels;
  if (known && (lists.length > 0 || domain.excluded.length > 0)) lists.push(known);
  if (lists.length === 0) return domain;
  const common = lists.reduce((kept, list) => kept.filter((value) => list.includes(value)));
  const options = [...new Set(common)].filter((value) => fits(value, domain, type));
  return options.length === 0 ? undefined : { ...domain, options };
}

/** Moves the ends of a range onto values that the column may have. */
export function settle(domain: Domain, step: number): boolean {
  if (domain.options) {
    domain.options = domain.options.filter(
      (value) => positionOf(value) >= domain.min && positionOf(value) <= domain.max,
    );
    const positions = domain.options.map(positionOf);
    [domain.min, domain.max] = [Math.min(...positions), Math.max(...positions)];
  }
  while (domain.excluded.includes(domain.min)) domain.min = Number((domain.min + step).toFixed(6));
  while (domain.excluded.includes(domain.max)) domain.max = Number((domain.max - step).toFixed(6));
  return domain.min <= domain.max;
}

/** `^[a-f]+$` with a length, as one pattern, since `+` alone draws only a few characters. */
function withLength(pattern: string, { minLength, maxLength }: Domain): string {
  const [, character, quantifier] = RUN.exec(pattern) ?? [];
  const least = Math.max(minLength, +(quantifier === "+"));
  if (!character || minLength < 2 || least > 1000) return pattern;
  return `^${character}{${least}${maxLength === least ? "" : `,${maxLength <= 1000 ? maxLength : ""}`}}$`;
}

export function domainConstraints(domain: Domain, type: ColumnType, context: CheckContext): Constraints {
  const { min, max, minLength, maxLength, options, patterns, jsonType, members } = domain;
  if (options) return { options };
  const kind = kindOf(type.name);
  const bound = (position: number): number | string => valueAt(position, kind, { ...context, dialect: "postgres" });
  const isBound = (position: number): boolean => Math.abs(position) <= Number.MAX_SAFE_INTEGER;
  return {
    ...(isBound(min) && { min: bound(min) }),
    ...(isBound(max) && { max: bound(max) }),
    ...(minLength > 0 && { minLength }),
    ...(maxLength < Infinity && { maxLength }),
    ...(patterns.length > 0 && { patterns: [withLength(patterns[0], domain)] }),
    ...(jsonType && { jsonType }),
    ...(members.length > 0 && { members }),
  };
}

/** Conditions that a value is in the domain: only those that a draw does not meet anyway, if it `obeys` its narrowing. */
export function domainConditions(
  domain: Domain,
  type: ColumnType,
  value: Json,
  obeys: boolean,
  context: CheckContext,
): Json[] {
  const { min, max, minLength, maxLength, options, patterns = [] } = domainConstraints(domain, type, context);
  const isAmong = (values: readonly Json[]): Json =>
    values.length === 1 ? { "===": [value, values[0]] } : { in: [value, [...values]] };
  if (options) return obeys ? [] : [isAmong(options)];
  const excluded = domain.excluded.filter(
    (other) => typeof other !== "number" || (other >= domain.min && other <= domain.max),
  );
  const conditions: Json[] = domain.patterns.slice(1).map((other) => ({ "str.matches": [value, other] }));
  if (excluded.length > 0)
    conditions.push(excluded.length === 1 ? { "!==": [value, excluded[0]] } : { "!": isAmong(excluded) });
  if (obeys) return conditions;
  const isDate = isTemporal(kindOf(type.name));
  for (const [op, bound, length] of [
    [">=", min, minLength],
    ["<=", max, maxLength],
  ] as const) {
    if (bound !== undefined)
      conditions.push({ [op]: isDate ? [{ "date.diff": [value, bound, "s"] }, 0] : [value, bound] });
    if (length !== undefined && type.name !== "bytea") conditions.push({ [op]: [{ "list.length": [value] }, length] });
  }
  return [...conditions, ...patterns.map((pattern) => ({ "str.matches": [value, pattern] }))];
}

/** What holds of a value that meets any one of the narrowings. */
export function hullOf(constraintsOfEach: readonly Constraints[]): Constraints {
  const hull: Record<string, unknown> = {};
  for (const key of Object.keys(constraintsOfEach[0] ?? {}) as (keyof Constraints)[]) {
    const values = constraintsOfEach.map((constraints) => constraints[key]);
    if (values.includes(undefined)) continue;
    const sorted = (values as (number | string)[]).slice().sort((a, b) => (a < b ? -1 : 1));
    if (key === "options") hull[key] = [...new Set(values.flat())];
    else if (/^m(in|ax)/.test(key)) hull[key] = sorted.at(key.startsWith("min") ? 0 : -1);
    else if (new Set(key === "patterns" ? values.map(String) : values).size === 1) hull[key] = values[0];
  }
  return hull;
}
