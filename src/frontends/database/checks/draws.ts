import type { Json } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import type { Constraints } from "../../values/field.js";
import { drawBetween, meetsBound, sumExpression } from "./bounded.js";
import { domainConditions, domainConstraints } from "./domain.js";
import { type ReadColumn, type CheckContext, columnSource } from "./kinds.js";
import type { Linear } from "./linear.js";
import type { CasePlan, ColumnPlan } from "./plan.js";

/** What the cases of a table share. */
export interface DrawContext extends CheckContext {
  readonly order: readonly string[];
  readonly draw: (name: string, constraints: Constraints, isAlone?: boolean) => Json;
  readonly bindingOf: (name: string) => string;
  /** A column that is read gets bound. */
  readonly read: ReadColumn;
}

const CANDIDATE: Json = { var: "" };

const joined = (op: string, parts: Json[]): Json => (parts.length === 1 ? parts[0] : { [op]: parts });
export const isNull = (value: Json): Json => ({ "===": [value, null] });
/** A value that would be the same however often it is drawn, if it passes. */
const keptIfPassing = (value: Json, condition: Json, otherwise: Json): Json => ({
  "gen.coalesce": [{ "list.first": [{ filter: [[value], condition] }] }, otherwise],
});
const columnsIn = (sums: readonly Linear[]): string[] => sums.flatMap(({ factors }) => [...factors.keys()]);
const inputsOf = ({ lower, upper, solved, tests }: ColumnPlan): string[] => [
  ...columnsIn([...lower, ...upper]),
  ...[...tests, ...(solved ? [solved] : [])].flatMap(({ columns }) => columns),
];

export function constraintsInCase({ steps }: CasePlan, name: string, context: CheckContext): Constraints {
  const step = steps.get(name);
  return step ? domainConstraints(step.domain, columnSource(context, name).column.type, context) : {};
}

/** A column's expression in one case. */
export function drawColumn(plan: CasePlan, column: string, row: DrawContext): Json {
  const stepOf = (name: string): ColumnPlan => plan.steps.get(name) as ColumnPlan;
  const isOptional = (name: string): boolean => columnSource(row, name).presence < 1 && !plan.present.has(name);
  const mayBeNull = (name: string): boolean => {
    const {
      freedom,
      isOwn,
      column: { isNullable },
    } = columnSource(row, name);
    const isDrawnHere = name === column || later.includes(name);
    return (isOptional(name) && !isDrawnHere) || (isNullable && freedom !== "free" && !isOwn);
  };
  const obeys = (name: string): boolean =>
    columnSource(row, name).freedom === "free" || !!columnSource(row, name).isOwn;
  const adjustments = (name: string): ((value: Json) => Json)[] =>
    obeys(name) && !stepOf(name).domain.options && !stepOf(name).solved && !stepOf(name).equal
      ? stepOf(name)
          .tests.flatMap(({ adjust }) => adjust ?? [])
          .slice(0, 2)
      : [];
  /** Whether it is drawn within its bounds, and not tried against them. */
  const isBounded = (name: string): boolean => {
    const { domain, equal, solved } = stepOf(name);
    return columnSource(row, name).freedom === "free" && !solved && (!domain.options || !!equal);
  };

  function candidateOf(name: string, read: ReadColumn, isAlone = false): Json {
    const { type } = columnSource(row, name).column;
    const draw = (): Json => row.draw(name, constraintsInCase(plan, name, row), isAlone);
    const { solved } = stepOf(name);
    if (solved) {
      const value = solved.solutions?.get(name)?.(read) as Json;
      const absent = solved.columns
        .filter((other) => other !== name && mayBeNull(other))
        .map(read)
        .map(isNull);
      return absent.length === 0 ? value : { if: [joined("or", absent), draw(), value] };
    }
    // Other columns may count on the value that agrees with the row, as a delivery does on its shipment.
    function between(step: ColumnPlan): Json {
      const drawn = drawBetween(step, type, draw, read, row);
      const meets = (op: string, sums: readonly Linear[]): Json[] =>
        sums.map((sum) => meetsBound(CANDIDATE, op, sumExpression(sum, type, read, row), type));
      if (isAlone || step.equal || step.lower.length + step.upper.length === 0) return drawn;
      if (stringify(draw()) === stringify(row.draw(name, constraintsInCase(plan, name, row), true))) return drawn;
      return keptIfPassing(draw(), joined("and", [...meets(">=", step.lower), ...meets("<=", step.upper)]), drawn);
    }
    // A column that is NULL sets no bound.
    function within(step: ColumnPlan, [other, ...rest]: string[]): Json {
      if (other === undefined) return between(step);
      const lacks = ({ factors }: Linear): boolean => !factors.has(other);
      const [lower, upper] = [step.lower.filter(lacks), step.upper.filter(lacks)];
      const without = { ...step, lower, upper, equal: step.equal && lacks(step.equal) ? step.equal : undefined };
      const stillRead = rest.filter((next) => columnsIn([...lower, ...upper]).includes(next));
      return { if: [isNull(read(other)), within(without, stillRead), within(step, rest)] };
    }
    const step = stepOf(name);
    const nullable = [...new Set(columnsIn([...step.lower, ...step.upper]))].filter(mayBeNull);
    return adjustments(name).reduce(
      (value, adjust) => adjust(value),
      isBounded(name) ? within(step, nullable) : draw(),
    );
  }

  /** What a candidate may still fail. */
  function conditionsOn(name: string, read: ReadColumn): Json[] {
    const { domain, lower, upper, tests, solved, equal } = stepOf(name);
    const {
      freedom,
      column: { type },
    } = columnSource(row, name);
    if (freedom === "fixed") return [];
    const unlessNull = (names: readonly string[], condition: Json): Json =>
      joined("or", [...names.filter(mayBeNull).map(read).map(isNull), condition]);
    const isAdjusted = adjustments(name).length > 0;
    const isInDomain = obeys(name) && !isAdjusted && !solved && !(equal && domain.options);
    const bounds = (op: string, sums: readonly Linear[]): Json[] =>
      sums.map((sum) =>
        unlessNull(
          [name, ...sum.factors.keys()],
          meetsBound(read(name), op, sumExpression(sum, type, read, row), type),
        ),
      );
    const open = tests.filter(
      ({ adjust }) => !adjust || !adjustments(name).includes(adjust) || adjustments(name).length > 1,
    );
    return [
      ...domainConditions(domain, type, read(name), isInDomain, row).map((condition) => unlessNull([name], condition)),
      ...(isBounded(name) && !isAdjusted ? [] : [...bounds(">=", lower), ...bounds("<=", upper)]),
      ...open.map(({ columns, holds }) => unlessNull(columns, holds?.(read) as Json)),
    ];
  }

  /** Whether some values of the columns before it could leave it none that passes. */
  function canStick(name: string): boolean {
    const step = stepOf(name);
    const { domain, lower, upper, tests, solved } = step;
    if (inputsOf(step).every((other) => other === name) || conditionsOn(name, () => null).length === 0) return false;
    const isNarrow = domain.options !== undefined || domain.max - domain.min < 10 || lower.length + upper.length > 0;
    return isNarrow || solved !== undefined || tests.some(({ odds, columns }) => odds !== "high" && columns.length > 1);
  }

  /** The later columns that depend on this one, and those that they read in turn. */
  function dependents(): string[] {
    const after = row.order.slice(row.order.indexOf(column) + 1).filter((name) => plan.steps.has(name));
    const reached = new Set([column]);
    for (const name of reached)
      for (const other of after)
        if (inputsOf(stepOf(other)).includes(name) || inputsOf(stepOf(name)).includes(other)) reached.add(other);
    return after.filter((name) => reached.has(name));
  }

  const { presence, freedom } = columnSource(row, column);
  if (presence === 0 || plan.nulls.has(column)) return null;
  const optional = (value: Json): Json => (isOptional(column) ? { "gen.optional": [presence, value] } : value);
  if (!plan.steps.has(column)) return optional(row.draw(column, {}));
  const later = dependents();
  const read: ReadColumn = (name) =>
    name === column ? CANDIDATE : later.includes(name) ? { var: row.bindingOf(name) } : row.read(name);
  const candidate = candidateOf(column, row.read);
  const { solved, equal } = stepOf(column);
  const isComputed = freedom === "free" && (solved ?? equal) !== undefined && !inputsOf(stepOf(column)).some(mayBeNull);
  if (freedom === "fixed" || isComputed) return optional(candidate);
  const conditions = conditionsOn(column, read);
  if (later.some(canStick)) {
    // A trial of the later columns shows that this value leaves them a way.
    const trial = Object.fromEntries(later.map((name) => [row.bindingOf(name), candidateOf(name, read, true)]));
    conditions.push({
      "gen.let": [
        trial,
        joined(
          "and",
          later.flatMap((name) => conditionsOn(name, read)),
        ),
      ],
    });
  }
  if (conditions.length === 0) return optional(candidate);
  const [alone, condition] = [candidateOf(column, row.read, true), joined("and", conditions)];
  const redrawn = { "gen.until": [alone, condition] };
  return optional(stringify(alone) === stringify(candidate) ? redrawn : keptIfPassing(candidate, condition, redrawn));
}
