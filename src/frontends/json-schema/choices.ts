import { conjoin, type Conjunction, declaredIn, keywordsOf, NOTHING } from "./conjunction.js";
import type { JsonType, Schema } from "./schema.js";

/** One way to meet a keyword: by meeting some schemas, and failing others. */
export interface Branch {
  readonly meets?: readonly (Schema | undefined)[];
  readonly fails?: readonly Schema[];
  /** Of `anyOf` or `oneOf`, whose branches are often of different types. */
  readonly isAlternative?: boolean;
}

export type Choice = readonly Branch[];

const requiring = ({ pointer }: Schema, names: Iterable<string>): Schema => ({ pointer, required: [...names] });

export const withMember = ({ pointer }: Schema, name: string, member: Schema): Schema => ({
  pointer,
  required: member === NOTHING ? undefined : [name],
  properties: new Map([[name, member]]),
});

function findChoices(schema: Schema): Choice[] {
  const { anyOf, oneOf, not, if: condition, then, else: otherwise, dependentSchemas = [] } = schema;
  const choices: (Choice | undefined)[] = [
    oneOf?.map((branch, at) => ({ meets: [branch], fails: oneOf.toSpliced(at, 1), isAlternative: true })),
    anyOf?.map((branch) => ({ meets: [branch], isAlternative: true })),
    not && [{ fails: [not] }],
    ...[...dependentSchemas].map(([name, dependent]) => [
      { meets: [requiring(schema, [name]), dependent] },
      { meets: [withMember(schema, name, NOTHING)] },
    ]),
  ];
  if (condition && (then ?? otherwise)) {
    // A condition on a member also holds where that is absent, but is meant for where it is there.
    const tested = [...declaredIn(conjoin([condition]))].filter(
      (name) => condition.properties?.get(name)?.types?.length !== 0,
    );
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
const EXHAUSTED = new Set<keyof Schema>(["types", "required", "not", "anyOf", "tag", "fake"]);

/** Ways in which a value of `all`, of this type, can fail a schema: the most natural first. */
export function waysToFail(schema: Schema, all: Conjunction, type: JsonType): { ways: Branch[]; areAll: boolean } {
  const parts = conjoin([schema]);
  const own = [...declaredIn(all)];
  const ways: Branch[] = [];
  if (type === "object") {
    const members = parts.flatMap(({ properties = [] }) => [...properties]).filter(([name]) => own.includes(name));
    const isListed = ([, member]: [string, Schema]): boolean =>
      conjoin([member]).some((each) => each.enum ?? each.types?.length === 0);
    const failing = ([name, not]: [string, Schema]): Schema => withMember(schema, name, { pointer: not.pointer, not });
    const closed = parts.filter((part) => part.additionalProperties?.types?.length === 0 && !part.patternProperties);
    const foreign = own.filter((name) => closed.some(({ properties }) => !properties?.has(name)));
    const schemas = [
      ...foreign.map((name) => requiring(schema, [name])),
      ...parts
        .flatMap(({ required = [] }) => required)
        .map((name) => withMember(schema, name, NOTHING))
        .reverse(),
      ...members.filter(isListed).map(failing),
    ];
    // Where a member tells the schemas apart, it is better to change that than to leave it out.
    const isTold = members.some(isListed) && foreign.length === 0;
    ways.push(...(isTold ? schemas.toReversed() : schemas).map((each) => ({ meets: [each] })));
  }
  for (const { anyOf, oneOf, not } of parts) {
    for (const fails of [anyOf, oneOf]) if (fails) ways.push({ fails });
    if (not) ways.push({ meets: [not] });
  }
  const isExhausted = (key: keyof Schema): boolean => EXHAUSTED.has(key) && !(key === "types" && type === "number");
  return { ways, areAll: parts.every((part) => keywordsOf(part).every(isExhausted)) };
}
