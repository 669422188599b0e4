// Reads what faker's methods take and give from its own declarations, so that arguments can be checked before a call.
import { writeFileSync } from "node:fs";
import typescript from "typescript";

/** @import { Accepted, Signature } from "../../operators/fake/faker/signatures.js" */
/** @import { ValueType } from "../../operators/value/json.js" */
/** @typedef {{ -readonly [Key in keyof Accepted]: Accepted[Key] } & { options?: Record<string, Accepted> }} Draft */

const { TypeFlags } = typescript;
const DECLARATIONS = "node_modules/@faker-js/faker/dist/index.d.ts";

/**
 * Adds a type's JSON forms to `accepted`, in the form of `Accepted`. Functions, dates and patterns have none.
 *
 * @param {typescript.TypeChecker} checker
 * @param {typescript.Type | undefined} type
 * @param {Draft} accepted
 * @returns {Accepted}
 */
function accept(checker, type, accepted) {
  const resolved = type && type.flags & TypeFlags.Instantiable ? checker.getBaseConstraintOfType(type) : type;
  if (!resolved || resolved.flags & (TypeFlags.Any | TypeFlags.Unknown)) accepted.any = true;
  else if (resolved.isUnion()) resolved.types.forEach((member) => accept(checker, member, accepted));
  else if (resolved.isStringLiteral() || resolved.isNumberLiteral())
    accepted.values = [...new Set([...(accepted.values ?? []), resolved.value])];
  else if (resolved.flags & (TypeFlags.Number | TypeFlags.BigInt)) accepted.number = true;
  else if (resolved.flags & TypeFlags.BooleanLike) accepted.boolean = true;
  else if (
    resolved.flags & TypeFlags.String ||
    (resolved.isIntersection() && resolved.types.some(({ flags }) => flags & TypeFlags.String))
  )
    accepted.string = true;
  else if (checker.isArrayLikeType(resolved)) accept(checker, resolved.getNumberIndexType(), (accepted.items ??= {}));
  else if (resolved.flags & TypeFlags.NonPrimitive || resolved.getStringIndexType()) accepted.any = true;
  else if (isOptions(resolved)) {
    for (const property of resolved.getProperties()) {
      accept(checker, checker.getTypeOfSymbol(property), ((accepted.options ??= {})[property.name] ??= {}));
    }
  }
  return accepted;
}

/** @param {typescript.Type} type */
function isOptions(type) {
  const isObject = type.flags & (TypeFlags.Object | TypeFlags.Intersection);
  return isObject && type.getCallSignatures().length === 0 && !["Date", "RegExp"].includes(type.symbol?.name);
}

/**
 * @param {typescript.Type} type
 * @returns {ValueType}
 */
function resultOf(type) {
  if (type.isUnion()) return commonResult(type.types);
  if (type.flags & TypeFlags.StringLike) return "text";
  if (type.flags & TypeFlags.NumberLike) return "number";
  if (type.flags & TypeFlags.BooleanLike) return "boolean";
  return type.symbol?.name === "Date" ? "datetime" : "any";
}

/**
 * @param {typescript.Type[]} types
 * @returns {ValueType}
 */
function commonResult(types) {
  const results = new Set(types.map(resultOf));
  return results.size === 1 ? [...results][0] : "any";
}

/**
 * All overloads of a method, merged.
 *
 * @param {typescript.TypeChecker} checker
 * @param {readonly typescript.Signature[]} overloads
 * @returns {Signature}
 */
function signatureOf(checker, overloads) {
  /** @type {Draft[]} */
  const parameters = [];
  for (const overload of overloads) {
    overload.parameters.forEach((parameter, at) =>
      accept(checker, checker.getTypeOfSymbol(parameter), (parameters[at] ??= {})),
    );
  }
  return { parameters, result: commonResult(overloads.map((overload) => overload.getReturnType())) };
}

/**
 * Statements that return a JSON value, with a name for each part that repeats.
 *
 * @param {unknown} root
 */
function returning(root) {
  const whole = JSON.stringify(root);
  /** @type {Map<string, string>} */
  const names = new Map();
  /** @type {(value: unknown) => string} */
  const write = (value) => {
    const text = JSON.stringify(value);
    if (typeof value !== "object" || value === null) return text;
    const code = Array.isArray(value)
      ? `[${value.map(write).join()}]`
      : `{${Object.entries(value)
          .map(([key, member]) => `${JSON.stringify(key)}:${write(member)}`)
          .join()}}`;
    if (whole.indexOf(text) === whole.lastIndexOf(text)) return code;
    if (!names.has(code)) names.set(code, `part${names.size}`);
    return `${names.get(code)}`;
  };
  const result = write(root);
  return `const ${Array.from(names, ([code, name]) => `${name} = ${code}`).join()}; return ${result};`;
}

export function writeFakerSignatures() {
  const program = typescript.createProgram([DECLARATIONS], {
    strict: true,
    module: typescript.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: [],
  });
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(DECLARATIONS);
  const entry = file && checker.getSymbolAtLocation(file);
  const exported = entry && checker.tryGetMemberInModuleExports("Faker", entry);
  if (!exported) throw new Error(`${DECLARATIONS} does not export Faker.`);
  const faker = checker.getDeclaredTypeOfSymbol(checker.getAliasedSymbol(exported));
  /** @type {Record<string, Record<string, unknown[]>>} */
  const signatures = {};
  for (const module of faker.getProperties()) {
    const type = checker.getTypeOfSymbol(module);
    for (const method of type.symbol?.name.endsWith("Module") ? type.getProperties() : []) {
      const overloads = checker.getTypeOfSymbol(method).getCallSignatures();
      if (overloads.length === 0) continue;
      const { result, parameters } = signatureOf(checker, overloads);
      if (result !== "text" || parameters.length > 0)
        (signatures[module.name] ??= {})[method.name] = [result, ...parameters];
    }
  }
  writeFileSync(
    "operators/fake/faker/signatures.generated.ts",
    `export function createSignatures(): unknown { ${returning(signatures)} }\n`,
  );
}
