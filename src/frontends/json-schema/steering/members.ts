// The members of one object that are set by `fields`, or that repeat another.
import { didYouMean, nearest } from "../../../../operators/suggest.js";
import { describe, listNames, quoteName } from "../../../../operators/value/describe.js";
import { isObject, type Json, type JsonObject } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import { type FieldEntry, fieldError, fieldPointer } from "../../../config/fields.js";
import { claimName, withBindings } from "../../expressions.js";
import { membersReadBy } from "../../rewrite.js";
import { wordsOf } from "../../values/rules/words.js";
import { type Builder, type Built, type Failure, placeBelow, type RecordPlace } from "../builder.js";
import { allowsAnything, conjoin, type Conjunction, memberSchemas, requiredIn, typesOf } from "../conjunction.js";
import { guard } from "../guards.js";
import { entriesFor, intoMember, leadsToField } from "./paths.js";

type NamedBuilt = Built & { readonly name: string };

export interface MemberSteering {
  /** Whether the member is always there, though the schema may not require it. */
  isWanted(name: string): boolean;
  isOmitted(name: string): boolean;
  /** Whether the member, or something in it, is set. */
  readonly isSteered: (name: string) => boolean;
  readonly readsRow: (name: string) => boolean;
  build(name: string, schemas: Conjunction): Built | Failure;
  /** Moves the members that others read into bindings. */
  bind<Member extends NamedBuilt>(members: readonly Member[]): { bindings: JsonObject; members: Member[] };
}

const REPEATING = /^(confirm|confirmation|repeat|repeated|retype|again)$/;

/** For a `confirmPassword` or a `password_confirmation`, the `password` beside it. */
function findRepeats(all: Conjunction, names: readonly string[], { judge }: Builder): Map<string, string> {
  const isText = (name: string): boolean => typesOf(memberSchemas(all, name, judge)).join() === "string";
  const repeats = new Map<string, string>();
  for (const name of names.filter((each) => /confirm|repeat|retype|again/i.test(each))) {
    const rest = wordsOf(name).filter((word) => !REPEATING.test(word));
    const meant = rest.length > 0 ? [rest.join(), `new,${rest.join()}`] : ["password"];
    const originals = meant.toReversed().flatMap((words) => names.filter((other) => wordsOf(other).join() === words));
    const original = originals.find((other) => other !== name && isText(other));
    if (original !== undefined && isText(name)) repeats.set(name, original);
  }
  return repeats;
}

function findEntries(names: readonly string[], { path }: RecordPlace, { steering }: Builder): Map<string, FieldEntry> {
  const entries = new Map<string, FieldEntry>();
  for (const name of path.entries.length > 0 ? names : []) {
    const matching = entriesFor(path, name);
    for (const start of path.spellings) steering.names.add(start + name);
    for (const entry of matching) steering.matched.add(entry);
    const winner = matching.findLast((entry) => !entry.name.includes("*")) ?? matching.at(-1);
    if (winner) entries.set(name, winner);
  }
  return entries;
}

function readsOf(entry: FieldEntry, names: readonly string[], unset: readonly string[]): readonly string[] {
  const reads = membersReadBy(entry.expression, "row") ?? unset;
  const unknown = reads.find((name) => !names.includes(name));
  if (unknown === undefined) return reads;
  const ending = didYouMean(nearest(unknown, names), `It has ${listNames(names)}.`);
  throw fieldError(entry, `\`row\` has no member ${quoteName(unknown)}${ending}`);
}

const omits = (entry: FieldEntry | undefined): boolean => stringify(entry?.expression ?? null) === '{"gen.omit":[]}';

const leaf = (value: Json, variety: number): Built => ({ value, size: 1, height: 0, variety, isCut: false });

function buildEntry(entry: FieldEntry, schemas: Conjunction, builder: Builder): Built | Failure {
  const { expression } = entry;
  if (typeof expression === "object" && expression !== null && !omits(entry)) {
    const value = allowsAnything(schemas) ? structuredClone(expression) : guard(schemas, expression, builder);
    builder.notes.origins.set(value as object, fieldPointer(entry));
    return leaf(value, Infinity);
  }
  if (!omits(entry) && schemas.every((schema) => builder.judge.accepts(schema, expression))) return leaf(expression, 1);
  const listed = schemas.find((schema) => schema.enum)?.enum ?? [];
  // Each branch of a union allows a value of its own.
  const allowed = [...new Set([...(builder.steering.allowed.get(entry) ?? []), ...listed])];
  builder.steering.allowed.set(entry, allowed);
  const advice =
    listed.length > 0 ? `It allows ${allowed.slice(0, 10).map(describe).join(", ")}.` : "Change the value.";
  const problem = omits(entry) ? "The schema requires it." : `The schema forbids ${describe(expression)}. ${advice}`;
  builder.steering.refusals.push(fieldError(entry, problem));
  return { pointer: fieldPointer(entry), reason: "a field has a value that it forbids" };
}

export function steerObject(
  all: Conjunction,
  names: readonly string[],
  place: RecordPlace,
  builder: Builder,
): MemberSteering {
  const entries = findEntries(names, place, builder);
  const unset = names.filter((name) => !entries.has(name));
  const repeats = new Map([...findRepeats(all, names, builder)].filter(([name]) => !entries.has(name)));
  const reads = new Map([...entries].map(([name, entry]) => [name, readsOf(entry, names, unset)]));
  const isRead = (name: string): boolean => [...reads.values()].some((some) => some.includes(name));
  const isSteered = (name: string): boolean => entries.has(name) || leadsToField(intoMember(place.path, name));

  function build(name: string, schemas: Conjunction): Built | Failure {
    const entry = entries.get(name);
    if (entry) return buildEntry(entry, schemas, builder);
    // What is repeated must suit the members that repeat it.
    const repeating = [...repeats].flatMap(([copy, original]) =>
      original === name ? memberSchemas(all, copy, builder.judge) : [],
    );
    const below = { ...placeBelow(place, name), path: intoMember(place.path, name), guesser: place.guesser };
    const shared = repeating.length > 0 ? builder.build(conjoin(schemas, repeating), below) : undefined;
    if (shared && "value" in shared) return shared;
    for (const [copy, original] of repeats) if (original === name) repeats.delete(copy);
    return builder.build(schemas, below);
  }

  function bind<Member extends NamedBuilt>(built: readonly Member[]): { bindings: JsonObject; members: Member[] } {
    const values = new Map(built.map(({ name, value }) => [name, value]));
    const bindings: JsonObject = {};
    const taken = new Set(names);
    const settled = new Set<string>();
    function read(name: string, chain: readonly string[]): Json {
      settle(name, chain);
      const value = values.get(name) ?? null;
      if (typeof value !== "object" || value === null || (isObject(value) && "var" in value)) return value;
      const binding = claimName(`row ${name}`, taken);
      bindings[binding] = value;
      values.set(name, { var: binding });
      return { var: binding };
    }
    function settle(name: string, chain: readonly string[]): void {
      if (chain.includes(name)) {
        const cycle = [...chain.slice(chain.indexOf(name)), name];
        const problem = `These members form a cycle: ${cycle.map(quoteName).join(" → ")}. Let one of them do without the next.`;
        throw fieldError(cycle.map((each) => entries.get(each)).find(Boolean) as FieldEntry, problem);
      }
      if (settled.has(name) || !values.has(name)) return;
      const original = repeats.get(name);
      if (original !== undefined && values.has(original)) values.set(name, read(original, [...chain, name]));
      const row = (reads.get(name) ?? []).map((other) => [other, read(other, [...chain, name])] as const);
      if (row.length > 0)
        values.set(name, withBindings({ row: { "gen.object": Object.fromEntries(row) } }, values.get(name) as Json));
      settled.add(name);
    }
    for (const name of values.keys()) settle(name, []);
    return { bindings, members: built.map((member) => ({ ...member, value: values.get(member.name) as Json })) };
  }

  return {
    isWanted: (name) => isSteered(name) || isRead(name),
    isSteered,
    readsRow: (name) => (reads.get(name) ?? []).length > 0,
    isOmitted: (name) => omits(entries.get(name)) && !requiredIn(all).has(name),
    build,
    bind,
  };
}
