import type { Json, JsonObject } from "../../../../operators/value/json.js";
import { asLiteral, claimName, withBindings } from "../../expressions.js";
import { INDEX } from "../../values/expressions.js";
import { constrain, type ConstrainedRow } from "../checks/constrain.js";
import type { CheckContext, ColumnSource } from "../checks/context.js";
import { isAmong } from "../checks/logic.js";
import type { ParsedCheck } from "../checks/parse.js";
import { solveChecks, type SolvedChecks } from "../checks/solve.js";
import { columnsNamedIn, conjunctsOf } from "../checks/sql.js";
import type { TablePlan } from "../plan.js";
import { ownColumn } from "../references.js";
import { byRow } from "./by-row.js";

/** A check without AND at its top. */
interface SimpleCheck extends ParsedCheck {
  readonly columns: readonly string[];
}

function splitChecks(checks: readonly ParsedCheck[]): SimpleCheck[] {
  return checks.flatMap((check) =>
    conjunctsOf(check.condition).map((condition) => ({ ...check, condition, columns: columnsNamedIn(condition) })),
  );
}

/** These columns, and all that a chain of checks, or of what `readsOf` gives, ties to them. */
function tiedTo(
  start: readonly string[],
  checks: readonly SimpleCheck[],
  readsOf: (name: string) => readonly string[] | undefined = () => undefined,
): Set<string> {
  const tied = new Set(start);
  for (const name of tied) {
    const next = readsOf(name) ?? checks.flatMap(({ columns }) => (columns.includes(name) ? columns : []));
    for (const other of next) tied.add(other);
  }
  return tied;
}

/** A column cannot both follow from another and bound it. There the user's expression must meet the check. */
function withoutCircles({ setColumns }: TablePlan, checks: readonly SimpleCheck[]): SimpleCheck[] {
  const readsOf = (name: string): readonly string[] | undefined => setColumns.get(name)?.reads;
  const circular = [...setColumns].flatMap(([name, { reads }]) =>
    tiedTo(reads, checks, readsOf).has(name) ? name : [],
  );
  return checks.filter(({ columns }) => !columns.some((name) => circular.includes(name)));
}

const givenSource = ({ column }: ColumnSource, value: Json): ColumnSource => ({
  column,
  draw: () => value,
  presence: 1,
  freedom: "given",
});

/** The columns that checks tie together, drawn for the fixed rows of these numbers, which set the same ones of them. */
function drawAround(
  plan: TablePlan,
  numbers: readonly number[],
  sources: readonly ColumnSource[],
  checks: readonly SimpleCheck[],
  context: CheckContext,
): ConstrainedRow {
  const given = new Set<string>();
  const around = sources.map((source) => {
    const { name } = source.column;
    if (plan.fixed[numbers[0] - 1].values.has(name)) {
      given.add(name);
      const values = numbers.map(
        (number) => [number, asLiteral(plan.fixed[number - 1].values.get(name) ?? null)] as const,
      );
      return givenSource(source, byRow(values.slice(1), values[0][1]));
    }
    if (!plan.setColumns.has(name)) return source;
    given.add(name);
    return givenSource(source, ownColumn(plan, name));
  });
  const { bindings, members } = constrain(solveChecks(around, checks, context));
  return { bindings, members: new Map([...members].filter(([name]) => !given.has(name))) };
}

/** Lets the columns that checks tie to a fixed value follow it, in its row. */
function followFixedRows(
  plan: TablePlan,
  row: ConstrainedRow,
  sources: readonly ColumnSource[],
  checks: readonly SimpleCheck[],
  context: CheckContext,
): ConstrainedRow {
  const bindings: JsonObject = { ...row.bindings };
  const members = new Map(row.members);
  const taken = new Set([...Object.keys(bindings), ...plan.table.columns.map(({ name }) => name)]);
  const done = new Set<string>();
  for (const start of plan.fixed.flatMap(({ values }) => [...values.keys()])) {
    if (done.has(start)) continue;
    const tied = tiedTo([start], checks);
    for (const name of tied) done.add(name);
    const alike = new Map<string, number[]>();
    for (const [at, { values }] of plan.fixed.entries()) {
      const signature = [...tied].filter((name) => values.has(name)).join("\0");
      if (signature !== "" && tied.size > 1) alike.set(signature, [...(alike.get(signature) ?? []), at + 1]);
    }
    const tiedSources = sources.filter(({ column }) => tied.has(column.name));
    const tiedChecks = checks.filter(({ columns }) => columns.some((name) => tied.has(name)));
    for (const numbers of alike.values()) {
      const drawn = drawAround(plan, numbers, tiedSources, tiedChecks, context);
      const binding = claimName(`around fixed ${start}`, taken);
      const isAmongThem = isAmong(INDEX, numbers);
      bindings[binding] = {
        if: [isAmongThem, withBindings(drawn.bindings, { "gen.object": Object.fromEntries(drawn.members) }), null],
      };
      for (const name of drawn.members.keys()) {
        const value = { "gen.get": [{ var: binding }, [name]] };
        if (members.has(name)) members.set(name, { if: [isAmongThem, value, members.get(name) as Json] });
      }
    }
  }
  return { bindings, members };
}

/** A row that meets the checks, in which the other columns make room for what the user has set. */
export function constrainSteered(
  plan: TablePlan,
  solved: SolvedChecks,
  checks: readonly ParsedCheck[],
): ConstrainedRow {
  // Drawn even where it is not kept, since each guess may shape the bindings that the other columns share.
  const unsteered = constrain(solved);
  if (plan.setColumns.size === 0 && plan.fixed.length === 0) return unsteered;
  const { context } = solved;
  const kept = withoutCircles(plan, splitChecks(checks));
  const sources = [...context.sources.values()].map((source) => {
    const set = plan.setColumns.get(source.column.name);
    return set ? givenSource(source, set.expression) : source;
  });
  return followFixedRows(plan, constrain(solveChecks(sources, kept, context)), sources, kept, context);
}
