import { FakelogicError } from "../errors.js";
import { limitExceeded } from "../limits.js";
import type { Run } from "../run.js";
import { isObject, type Json, type JsonObject } from "../value/json.js";
import { Doubt, matches } from "./assertions.js";
import { createDocuments, type ValidatorResource, type Subschema, subschemaOf } from "./documents.js";
import type { Evaluated, Outcome, OutputUnit } from "./hooks.js";
import { interpreterWith } from "./interpreter.generated.js";
import { prepareSchema, type PreparedSchema } from "./prepare.js";

/** Why a value is not valid. */
export interface Violation {
  readonly keyword: string;
  /** A JSON Pointer into the value. */
  readonly path: string;
  /** Why the keyword could not be decided, if that is all that is wrong. */
  readonly doubt?: string;
}

export interface Validator {
  (run: Run, schema: Json, value: Json): Violation | undefined;
  /** Throws `InvalidConfig` for a malformed keyword or a `$ref` that leads nowhere, in all that a schema leads to. */
  check(run: Run, schema: Json): void;
}

/** One level of a value may take a `$ref`, a branch and so on. */
const SCHEMAS_PER_LEVEL = 4;
const VALID: Outcome = { valid: true, errors: [] };
/** Under these, a subschema that fails can make the value valid. */
const TURNS_FAILURE = /^\/(not|oneOf|if|contains)\b/;
/** These fail only because a subschema does, whose keyword says more. */
const PASSES_ON = /^(allOf|if|(pattern|additional|unevaluated|prefix)?(properties|items)|dependen(tSchemas|cies))$/i;
const LOOP = "A `$ref` leads back to its own schema without entering a member or an element. Remove it.";

const failure = (keyword: string, instanceLocation: string, doubt?: string): Outcome => ({
  valid: false,
  errors: [{ keyword, instanceLocation, doubt }],
});

/** One error for each schema keeps the library's lists short. */
function mainFailure(errors: readonly OutputUnit[]): Outcome {
  const at = errors.findIndex(({ keywordLocation }) => keywordLocation !== undefined);
  const [own, next] = [errors[at], errors.at(at + 1)];
  const cause = next?.keywordLocation === undefined ? next : undefined;
  if (cause?.doubt) return { valid: false, errors: [cause] };
  if (!cause || !PASSES_ON.test(own.keyword)) return failure(own.keyword, own.instanceLocation);
  return failure(cause.keyword === "false" ? own.keyword : cause.keyword, cause.instanceLocation);
}

function anchoredIn(resource: ValidatorResource, anchor: string): Subschema | undefined {
  const schema = anchor === "" ? resource.root : resource.anchors.get(anchor);
  const isDynamic = isObject(schema) && (anchor === "" ? schema.$recursiveAnchor === true : schema.$dynamicAnchor);
  return isDynamic ? subschemaOf(schema, resource) : undefined;
}

export function createValidator(references: JsonObject): Validator {
  const documents = createDocuments(references);
  const prepared = new WeakMap<Subschema, PreparedSchema>();
  const checked = new WeakSet<Subschema>();
  let run: Run;
  /** The schemas that are being applied, outermost first. */
  let open: { subschema: Subschema; value: Json; isTurned: boolean }[] = [];

  function preparedOf(subschema: Subschema): PreparedSchema {
    if (!prepared.has(subschema)) prepared.set(subschema, prepareSchema(subschema, documents));
    return prepared.get(subschema) as PreparedSchema;
  }

  function keywordsOf({ keywords, dynamic }: PreparedSchema): PreparedSchema["keywords"] {
    if (!dynamic) return keywords;
    const { target, anchor } = dynamic;
    run.spendValues(open.length);
    const isDynamic = anchoredIn(target.resource, anchor) === target;
    const outermost = isDynamic ? open.flatMap(({ subschema }) => anchoredIn(subschema.resource, anchor) ?? []) : [];
    return { ...keywords, allOf: [outermost[0] ?? target, ...((keywords.allOf ?? []) as Subschema[])] };
  }

  function apply(schema: PreparedSchema, value: Json, path: string, outer: Evaluated | undefined): Outcome {
    if (typeof value === "string") run.scan(value.length * 4);
    const size = typeof value === "object" && value !== null ? Object.keys(value).length : 0;
    run.spendValues(schema.cost + size + (open.length >> 4));
    // The library would let a schema see what its neighbours have evaluated.
    const evaluated = Object.create(null) as Evaluated;
    const instance = typeof value === "bigint" ? Math.min(Math.abs(Number(value)), Number.MAX_VALUE) : value;
    const { valid, errors } = interpret(instance, keywordsOf(schema), "2020-12", [], true, null, path, "", evaluated);
    if (!valid) return mainFailure(errors);
    const broken = schema.assertions.find(({ holds }) => !holds(run, value));
    if (broken) return failure(broken.keyword, path);
    if (outer) Object.assign(outer, evaluated);
    return VALID;
  }

  function visit(subschema: Subschema, value: Json, path: string, via: string, evaluated?: Evaluated): Outcome {
    if (typeof subschema.schema === "boolean") {
      run.spendValues(2);
      return subschema.schema ? VALID : failure("false", path);
    }
    for (let at = open.length - 1; at >= 0 && open[at].value === value; at -= 1)
      if (open[at].subschema === subschema) throw new FakelogicError("InvalidConfig", LOOP);
    if (open.length >= run.limits.depth * SCHEMAS_PER_LEVEL) throw limitExceeded("depth", run.limits);
    const isTurned = open.at(-1)?.isTurned === true || TURNS_FAILURE.test(via);
    open.push({ subschema, value, isTurned });
    try {
      return apply(preparedOf(subschema), value, path, evaluated);
    } catch (thrown) {
      // A doubt rises to where a failure cannot make the value valid.
      if (isTurned || !(thrown instanceof Doubt)) throw thrown;
      return failure(thrown.keyword, path, thrown.reason);
    } finally {
      open.pop();
    }
  }

  const interpret = interpreterWith({
    validate: (value, subschema, _draft, _lookup, _short, _anchor, path, via, evaluated) =>
      // The library was given a number in place of a bigint.
      visit(subschema, bigintAround() ?? value, path, via, evaluated),
    RegExp: class {
      constructor(private readonly pattern: string) {}
      test(text: string): boolean {
        return matches(run, "patternProperties", this.pattern, text);
      }
    },
    encodePointer: (key) => (run.scan(key.length * 4), key.replaceAll("~", "~0").replaceAll("/", "~1")),
  });

  function bigintAround(): bigint | undefined {
    const { value } = open[open.length - 1];
    return typeof value === "bigint" ? value : undefined;
  }

  function validate(given: Run, schema: Json, value: Json): Violation | undefined {
    [run, open] = [given, []];
    const { valid, errors } = visit(documents.open(schema), value, "", "");
    if (valid) return undefined;
    const [{ keyword, instanceLocation: path, doubt }] = errors;
    return doubt === undefined ? { keyword, path } : { keyword, path, doubt };
  }

  function check(given: Run, schema: Json): void {
    const waiting = [documents.open(schema)];
    for (const subschema of waiting) {
      if (checked.has(subschema)) continue;
      checked.add(subschema);
      const { children, cost } = preparedOf(subschema);
      given.spendValues(cost);
      for (const child of children) waiting.push(child);
    }
  }

  return Object.assign(validate, { check });
}
