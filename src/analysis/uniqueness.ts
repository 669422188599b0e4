import { memberAtDotted, pathSteps } from "../../operators/logic/member.js";
import { RETRY_STEP } from "../../operators/random/position.js";
import type { Operation } from "../../operators/run.js";
import { didYouMean, nearest } from "../../operators/suggest.js";
import { listNames, quoteName } from "../../operators/value/describe.js";
import type { Analysis } from "./analysis.js";
import { Excerpt } from "../program/dependencies.js";
import { type Place, within } from "./place.js";
import type { Node, RepeatNode } from "../program/program.js";
import { Shapes } from "../program/shape.js";
import { NULL, typeOf, unwrap } from "../program/tree.js";

/**
 * Rewrites a row for `uniqueBy`. Only the key fields, and the row's bindings that they need, are drawn again on a
 * clash. So the other fields keep their values, and a reference to one of them needs no ledger.
 */
export function makeUnique(
  analysis: Analysis,
  row: Node,
  fields: readonly string[],
  place: Place,
): Pick<RepeatNode, "body" | "unique"> {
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

  function unknownField(field: string, index: number, names: readonly string[]): Node {
    const advice = names.length > 0 ? `The fields are ${listNames(names)}.` : 'Use "" for the whole row.';
    return analysis.fail(
      within(place, index),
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
    return typeOf(member) === "any" || typeOf(member) === "list" ? { kind: "result", site, value: member } : member;
  }

  // Shorter paths first: a field inside one that is retried already must not be retried twice.
  const items = [...new Set(fields)]
    .sort((a, b) => a.length - b.length)
    .map((field) => {
      const isWhole = field === "" && !(core.kind === "object" && core.members.has(""));
      const found = keyField(holder.body, (body) => (holder.body = body), isWhole ? undefined : field);
      return found ?? (core === NULL ? NULL : unknownField(field, fields.indexOf(field), shapes.memberNames(core)));
    });

  const excerpt = new Excerpt(analysis.run);
  const key = excerpt.rewrap(wrappers, excerpt.keep({ kind: "array", items }));
  for (const wrapper of wrappers) {
    if (wrapper.kind !== "let") continue;
    for (const binding of wrapper.bindings) if (excerpt.needs(binding)) binding.value = retried(binding.value);
  }
  const neverClashes = items.some(
    (item) =>
      item.kind === "shifted" && item.shift === shift && item.body.kind === "fake" && item.body.sampler.isUnique,
  );
  const unique = { site, fields, attempt, key, neverClashes, isStreamable: place.objectDepth !== undefined };
  return { body: wrappers[0] ?? holder.body, unique };
}
