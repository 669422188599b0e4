import type { Json } from "../../../../operators/value/json.js";
import type { Column, Contents } from "../catalog.js";
import type { TablePlan } from "../plan.js";
import { listedTexts } from "./checked.js";
import { type Inference, isUnclaimed } from "./infer.js";
import { stemOf } from "./names.js";
import { isText, type Parent } from "./parents.js";
import { parentNamed, searchFor } from "./search.js";
import { likelyTargets } from "./targets.js";
import { isAnyThing, isUserRole } from "./vocabulary.js";
import { classNameOf, nounsOf } from "./words.js";

export interface PairTarget {
  readonly parent: Parent;
  /** An expression for what the type column holds. */
  readonly spelling: Json;
}

/** Two columns, of which one names a table and the other holds a key of it. */
export interface PolymorphicPair {
  readonly type: Column;
  /** What it may point at, the likeliest first. */
  readonly targets: readonly PairTarget[];
}

const MOST_TYPES = 50;
const LARAVEL_MODELS = "App\\Models\\";

/** Whether a text such as `Post`, `App\Models\Post` or `posts` names the table. */
const isNameOf = ({ nouns }: Parent, text: string): boolean =>
  nounsOf(text.replace(/^.*\\/, "")).join("") === nouns.join("");

/** The pair of a column such as `commentable_id`, if a `commentable_type` stands beside it. */
export async function classPairOf(
  inference: Inference,
  { table, columns, checks, steered }: TablePlan,
  id: Column,
  contents: Contents,
): Promise<PolymorphicPair | undefined> {
  const stem = stemOf(id.name);
  const type = stem && columns.find(({ name }) => nounsOf(name).join() === [...stem, "type"].join());
  if (!type || !isUnclaimed(table, type) || !(isText(type.type) || type.type.labels)) return undefined;
  const search = searchFor({ table, column: id }, inference.index);
  // `payment_type` beside `payment_id` is a kind of payment.
  if (parentNamed({ ...search, tableNouns: [] }, stem)) return undefined;
  const parents = likelyTargets(inference, search, stem);

  const set = steered.get(type.name)?.expression;
  const listed = typeof set === "string" ? [set] : listedTexts(checks, type);
  const byDefault = /^'(.+)'/.exec(type.default ?? "")?.slice(1) ?? [];
  const known = listed ?? [...(await contents.values(table, [type.name], MOST_TYPES)).map(String), ...byDefault];
  const named = parents.flatMap((parent) =>
    known.filter((text) => isNameOf(parent, text)).map((spelling) => ({ parent, spelling })),
  );
  if (named.length > 0) return { type, targets: named };

  const last = stem.at(-1) as string;
  const isTelling = /(able|ed)$/.test(last) || isAnyThing(last) || isUserRole(last);
  if (listed || !(isTelling || (inference.framework && !isText(id.type)))) return undefined;
  const namespace = inference.framework === "Laravel" ? LARAVEL_MODELS : "";
  const targets = parents
    .map((parent) => ({ parent, spelling: namespace + (parent.subclass?.name ?? classNameOf(parent.table.localName)) }))
    .filter(({ spelling }) => spelling.length <= (type.type.length ?? Infinity));
  return targets.length > 0 ? { type, targets } : undefined;
}
