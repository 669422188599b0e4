import { conjoin, type Conjunction, declaredIn, isFalse, keywordsOf, NOTHING } from "./conjunction.js";
import type { JsonType, Schema } from "./schema.js";

/** One way to meet a keyword: by meeting some schemas, and failing others. */
export interface Branch {
  readonly meets?: readonly (Schema | undefined)[];
  readonly fails?: readonly Schema[];
  /** Of `anyOf` or `oneOf`, whose branches are often of different types. */
  readonly isAlternative?: boolean;
}

/** The branches of one keyword, of which a value takes one. */
export type Choice = readonly Branch[];

const requiring = ({ pointer }: Schema, names: Iterable<string>): Schema => ({ pointer, required: [...names] });

/** A schema for objects that have such a member, or that lack it if it is `NOTHING`. */
export const withMember = ({ pointer }: Schema, name: string, member: Schema): Schema => ({
  pointer,
  required: member === NOTHING ? undefined : [name],
  properties: new Map([[name, member]]),
});

function findChoices(schema: Schema): Choice[] {
  const { anyOf, oneOf, not, if: condition, then, else: otherwise, dependentSchemas = [] } = schema;
  const choices: (Choice | undefined)[] = [
    oneOf?.map((branch, at) => ({
      meets: [branch, branch.distinction],
      fails: oneOf.toSpliced(at, 1),
      isAlternative: true,
    })),
    anyOf?.map((branch) => ({ meets: [branch], isAlternative: true })),
    not && [{ fails: [not] }],
    ...[...dependentSchemas].map(([name, dependent]) => [
      { meets: [requiring(schema, [name]), dependent] },
      { meets: [withMember(schema, name, NOTHING)] },
    ]),
  ];
  if (condition && (then ?? otherwise)) {
    // A condition on a member also holds where that is absent, but is meant for where it is there.
    const tested = [...declaredIn(conjoin([condition]))].filter((name) => !isFalse(condition.properties?.get(name)));
    choices.push([{ meets: [condition, requiring(schema, tested), then] }, { meets: [otherwise], fails: [condition] }]);
  }
  return choices.filter((choice) => choice !== undefined);
}

const choices = new WeakMap<Schema, Choice[]>();

export function choicesIn(schema: Schema): Choice[] {
  if (!choices.has(schema)) choices.set(schema, findChoices(schema));
  return choices.get(schema) as Choice[];
}

/** The keywords whose every way of failing `waysToFail` finds, or that cannot fail. */
const EXHAUSTED = new Set<keyof Schema>([
  "types",
  "required",
  "not",
  "anyOf",
  "tag",
  "subtypes",
  "distinction",
  "fake",
]);

/** Schemas, each of which makes an object of `all` fail one of `parts`: the most natural first. */
function objectsThatFail(schema: Schema, parts: Conjunction, all: Conjunction): Schema[] {
  const own = [...declaredIn(all)];
  const closed = parts.filter((part) => isFalse(part.additionalProperties) && !part.patternProperties);
  const foreign = own.filter((name) => closed.some(({ properties }) => !properties?.has(name)));
  const required = parts.flatMap((part) => part.required ?? []);
  const telling = parts
    .flatMap(({ properties = [] }) => [...properties])
    .filter(([name, member]) => own.includes(name) && conjoin([member]).some((each) => each.enum ?? isFalse(each)));
  const schemas = [
    ...foreign.map((name) => requiring(schema, [name])),
    ...required.toReversed().map((name) => withMember(schema, name, NOTHING)),
    ...telling.map(([name, member]) => withMember(schema, name, { pointer: member.pointer, not: member })),
  ];
  // Where a member tells the schemas apart, it is better to change that than to leave it out.
  return telling.length > 0 && foreign.length === 0 ? schemas.toReversed() : schemas;
}

/** Ways in which a value of `all`, of this type, can fail a schema, and whether there are no others. */
export function waysToFail(schema: Schema, all: Conjunction, type: JsonType): { ways: Branch[]; areAll: boolean } {
  const parts = conjoin([schema]);
  const objects = type === "object" ? objectsThatFail(schema, parts, all) : [];
  const ways = objects.map((object): Branch => ({ meets: [object] }));
  for (const { anyOf, oneOf, not } of parts) {
    if (anyOf) ways.push({ fails: anyOf });
    if (oneOf) ways.push({ fails: oneOf });
    if (not) ways.push({ meets: [not] });
  }
  // A number may also fail `integer`.
  const isExhausted = (key: keyof Schema): boolean => EXHAUSTED.has(key) && !(key === "types" && type === "number");
  return { ways, areAll: parts.every((part) => keywordsOf(part).every(isExhausted)) };
}
