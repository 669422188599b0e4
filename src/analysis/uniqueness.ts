import { memberAtDotted, pathSteps } from "../../operators/logic/member.js";
import { toResult } from "../../operators/logic/result.js";
import { RETRY_STEP } from "../../operators/random/position.js";
import type { Operation } from "../../operators/run.js";
import { didYouMean, nearest } from "../../operators/suggest.js";
import { collated } from "../../operators/text/transliterate.js";
import { listNames, quoteName } from "../../operators/value/describe.js";
import type { Analysis } from "./analysis.js";
import { Excerpt } from "../program/dependencies.js";
import { type Place, within } from "./place.js";
import type { Node, RepeatNode, KeyGroup } from "../program/program.js";
import { Shapes } from "../program/shape.js";
import { mayBeOmitted, NULL, typeOf, unwrap } from "../program/tree.js";

/** One key of a `uniqueBy`. */
export interface WrittenKey {
  readonly fields: readonly string[];
  readonly place: Place;
  /** Whether text that differs only in case, accents or final spaces clashes. */
  readonly isCollated: boolean;
}

const collate: Operation = (run, value) =>
  typeof value === "string" ? (run.spendValues(value.length), collated(value)) : value;

/** The members and the bindings of the row that a key depends on. */
function sourcesOf(analysis: Analysis, row: Node, { fields }: WrittenKey): unknown[] {
  const { wrappers, core } = unwrap(row);
  if (core.kind !== "object" || fields.includes("")) return core.kind === "object" ? [...core.members.keys()] : [core];
  const names = fields.flatMap((field) => pathSteps(field, (name) => core.members.has(name)).map(({ key }) => key));
  const excerpt = new Excerpt(analysis.run);
  excerpt.rewrap(wrappers, excerpt.keep({ kind: "array", items: names.map((name) => core.members.get(name) as Node) }));
  const bindings = wrappers.flatMap((wrapper) => (wrapper.kind === "let" ? wrapper.bindings : []));
  return [...names, ...bindings.filter((binding) => excerpt.needs(binding))];
}

/** Keys that share nothing are drawn again apart, so that each can fill a space that is just large enough. */
function groupsOf(analysis: Analysis, row: Node, keys: readonly WrittenKey[]): WrittenKey[][] {
  if (keys.length < 2) return keys.map((key) => [key]);
  let groups: { keys: WrittenKey[]; sources: unknown[] }[] = [];
  for (const key of keys) {
    const sources = new Set(sourcesOf(analysis, row, key));
    for (const group of groups) analysis.run.spendValues(group.sources.length);
    const joined = groups.filter((group) => group.sources.some((source) => sources.has(source)));
    groups = groups.filter((group) => !joined.includes(group));
    groups.push({
      keys: [...joined.flatMap((group) => group.keys), key],
      sources: [...joined.flatMap((group) => group.sources), ...sources],
    });
  }
  return groups.map((group) => group.keys);
}

/** Rewrites a row for `uniqueBy`. */
export function makeUnique(
  analysis: Analysis,
  row: Node,
  keys: readonly WrittenKey[],
): Pick<RepeatNode, "body" | "uniques"> {
  const uniques = groupsOf(analysis, row, keys).map((group) => {
    const { body, unique } = retryTogether(analysis, row, group);
    row = body;
    return unique;
  });
  return { body: row, uniques };
}

/**
 * Only the key fields, and the row's bindings that they need, are drawn again on a clash. So the other fields keep
 * their values, and a reference to one of them needs no ledger.
 */
function retryTogether(
  analysis: Analysis,
  row: Node,
  written: readonly WrittenKey[],
): { body: Node; unique: KeyGroup } {
  const [{ place, isCollated }] = written;
  const site = analysis.site(place);
  const attempt = analysis.slot();
  const moveToAttempt: Operation = (run, number) => number === 0 || run.position.descend(RETRY_STEP, number as number);
  const shift: Node = {
    kind: "call",
    site,
    apply: moveToAttempt,
    args: [{ kind: "slot", slot: attempt, type: "integer" }],
    type: "any",
  };
  const retried = (body: Node): Node =>
    body.kind === "shifted" && body.shift === shift ? body : { kind: "shifted", shift, body };

  const { wrappers, core } = unwrap(row);
  const holder = wrappers.at(-1) ?? { body: row };
  const shapes = new Shapes(analysis.run);

  function unknownField(field: string, names: readonly string[]): Node {
    const key = written.find(({ fields }) => fields.includes(field)) as WrittenKey;
    const advice = names.length > 0 ? `The fields are ${listNames(names)}.` : 'Use "" for the whole row.';
    return analysis.fail(
      within(key.place, key.fields.indexOf(field)),
      `\`uniqueBy\` names ${quoteName(field)}, which the rows do not have${didYouMean(nearest(field, names), advice)}`,
    );
  }

  /** Marks the narrowest node that holds the field for retries, and gives the field's value. */
  function keyField(node: Node, replace: (node: Node) => void, path: string | undefined): Node | undefined {
    if (path !== undefined && node.kind === "object") {
      for (const { key, rest } of pathSteps(path, (name) => node.members.has(name))) {
        const found = keyField(node.members.get(key) as Node, (member) => node.members.set(key, member), rest);
        if (found) return found;
      }
      return undefined;
    }
    if (!shapes.at(shapes.of(node), path, false)) return undefined;
    const value = retried(node);
    replace(value);
    const member: Node =
      path === undefined
        ? value
        : { kind: "call", site, apply: (_, whole) => memberAtDotted(whole, path), args: [value], type: "any" };
    if (mayBeOmitted(node)) {
      const apply: Operation = (run, whole) =>
        whole === undefined ? whole : toResult(run, memberAtDotted(whole, path));
      return { kind: "call", site, apply, args: [value], type: "any" };
    }
    return typeOf(member) === "any" || typeOf(member) === "list" ? { kind: "result", site, value: member } : member;
  }

  // Shorter paths first: a field inside one that is retried already must not be retried twice.
  const names = [...new Set(written.flatMap(({ fields }) => fields))].sort((a, b) => a.length - b.length);
  const items = names.map((field) => {
    const isWhole = field === "" && !(core.kind === "object" && core.members.has(""));
    const found = keyField(holder.body, (body) => (holder.body = body), isWhole ? undefined : field);
    return found ?? (core === NULL ? NULL : unknownField(field, shapes.memberNames(core)));
  });

  const excerpt = new Excerpt(analysis.run);
  const compared = items.map((item): Node =>
    isCollated ? { kind: "call", site, apply: collate, args: [item], type: "any" } : item,
  );
  const key = excerpt.rewrap(wrappers, excerpt.keep({ kind: "array", items: compared }));
  for (const wrapper of wrappers) {
    if (wrapper.kind !== "let") continue;
    for (const binding of wrapper.bindings) if (excerpt.needs(binding)) binding.value = retried(binding.value);
  }
  const keys = written.map(({ fields }) => {
    const places = names.flatMap((name, at) => (fields.includes(name) ? at : []));
    return { fields, places, items: places.map((at) => items[at]) };
  });
  const isDistinct = (item: Node): boolean =>
    item.kind === "shifted" && item.shift === shift && item.body.kind === "fake" && item.body.sampler.isUnique === true;
  const neverClashes = keys.every((each) => each.items.some(isDistinct));
  const unique = { site, keys, attempt, key, neverClashes, isStreamable: place.objectDepth !== undefined };
  return { body: wrappers[0] ?? holder.body, unique };
}
