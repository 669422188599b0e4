import { canonicalText } from "../../../operators/gen/spelling.js";
import { listNames, quoteName } from "../../../operators/value/describe.js";
import type { JsonObject } from "../../../operators/value/json.js";
import type { Config } from "../../config/config.js";
import { ADDED_USAGES, calledName } from "../../config/names.js";
import type { Settings } from "../../config/settings.js";
import { childPointer } from "../../source/pointer.js";
import type { Hint, Location } from "../../source/problems.js";
import { type TrapContext, TRAPS } from "./traps.js";
import { allIn, bindingsAround, boundTo, outcomesOf, partAt, readsWhole, treeOf, type Written } from "./walk.js";

/** Some traps take time that grows with the square of the size, so a larger config gets no hints. */
const MOST_EXPRESSIONS = 10_000;
const MOST_HINTS = 200;

function hintAtLeakedVariables(schema: Written, { hint }: TrapContext): void {
  const inResult = new Set([schema]);
  for (const written of inResult) {
    for (const inner of [boundTo(written) ?? [], outcomesOf(written)].flat()) inResult.add(inner);
    const names = readsWhole(written) ? bindingsAround(written).map(({ key }) => String(key)) : [];
    if (names.length > 0)
      hint(
        written,
        `This puts the variables into the result too: ${listNames(names)}. For the input data alone, write {"gen.input": ""}.`,
      );
  }
}

function hintAtSharedDraws(all: readonly Written[], textOf: (written: Written) => string, { hint }: TrapContext): void {
  const firstByKey = new Map<string, string>();
  for (const call of all.filter(({ name, parts }) => name === "gen.keyed" && parts.length === 2)) {
    const [key, expression] = call.parts.map(textOf);
    if (!firstByKey.has(key)) firstByKey.set(key, expression);
    if (firstByKey.get(key) !== expression)
      hint(
        call,
        "An earlier `gen.keyed` on this key draws the same random numbers, so one value may give the other away. Use `gen.mask`.",
      );
  }
}

function hintAtMetadata(metadata: JsonObject, { hint }: TrapContext): void {
  const typo = Object.keys(metadata).find((key) => /^local(es?)?$/i.test(key) && typeof metadata[key] === "string");
  if (typo !== undefined && !("locale" in metadata))
    hint(
      { path: childPointer("/metadata", typo) },
      `${quoteName(typo)} is plain metadata. To set the language, write \`locale\`.`,
    );
}

/** What is legal and probably not meant. Bundles that only generate leave all this out. */
export function findHints(
  { schema, variables = {}, definitions = {}, metadata = {} }: Config,
  { logic, operators }: Settings,
  isRule: boolean,
  locate: (path: string) => Location,
): Hint[] {
  const operatorOf = (object: JsonObject): string | undefined =>
    calledName(object, operators) ?? (logic === "classic" ? undefined : calledName(object, ADDED_USAGES));
  const hints: Hint[] = [];
  function hint({ path }: Pick<Written, "path">, message: string): void {
    if (hints.length < MOST_HINTS) hints.push({ severity: "hint", code: "InvalidConfig", message, ...locate(path) });
  }
  const context: TrapContext = { logic, isRule, hint };
  const tree = treeOf({ variables, definitions, schema }, operatorOf);
  const all = tree.parts.flatMap((section) =>
    section.key === "schema" ? allIn(section) : section.parts.flatMap(allIn),
  );
  if (all.length > MOST_EXPRESSIONS) return [];
  for (const written of all) for (const trap of TRAPS) trap(written, context);
  hintAtLeakedVariables(partAt(tree, "schema") as Written, context);
  hintAtSharedDraws(all, ({ value }) => canonicalText(value, operatorOf), context);
  hintAtMetadata(metadata, context);
  return hints;
}
