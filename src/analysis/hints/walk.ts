import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import { childPointer } from "../../source/pointer.js";

/** An expression as it is written. A mistake may have left it in any form. */
export interface Written {
  readonly value: Json;
  readonly path: string;
  readonly parent: Written | undefined;
  /** Its index among its parent's arguments or elements, or its key among the members. */
  readonly key: string | number;
  /** The operator that it calls. */
  readonly name: string | undefined;
  /** Its arguments, elements or members. */
  readonly parts: Written[];
}

/** By operator, the argument that is an object of names, and no call whatever its keys. */
const NAMES_AT = new Map(Object.entries({ "gen.object": 0, "gen.let": 0, "gen.use": 1 }));
const LOOPS = ["map", "filter", "reduce", "all", "some", "none", "gen.until", "sort", "try"];

/** The tree of a config. Its top and its sections of variables and definitions are objects of names. */
export function treeOf(config: JsonObject, operatorOf: (object: JsonObject) => string | undefined): Written {
  function build(value: Json, path: string, parent: Written | undefined, key: Written["key"]): Written {
    const holdsNames = !parent || (parent.parent ? NAMES_AT.get(parent.name ?? "") === key : key !== "schema");
    const name = isObject(value) && !holdsNames ? operatorOf(value) : undefined;
    const written: Written = { value, path, parent, key, name, parts: [] };
    const inner = name === undefined ? value : (value as JsonObject)[name];
    const base = name === undefined ? path : childPointer(path, name);
    const add = (part: Json, at: Written["key"], pointer = childPointer(base, at)): void => {
      const isData = name === "preserve" || (name === "gen.valid" && at === 0);
      if (!isData) written.parts.push(build(part, pointer, written, at));
    };
    if (Array.isArray(inner)) inner.forEach((part, at) => add(part, at));
    else if (name !== undefined) add(inner, 0, base);
    else if (isObject(inner)) for (const at of Object.keys(inner)) add(inner[at], at);
    return written;
  }
  return build(config, "", undefined, "");
}

export const allIn = (written: Written): Written[] => [written, ...written.parts.flatMap(allIn)];

/** Itself and all that holds it, innermost first. */
export const trailOf = (written: Written | undefined): Written[] =>
  written ? [written, ...trailOf(written.parent)] : [];

export const partAt = (written: Written | undefined, key: Written["key"]): Written | undefined =>
  written?.parts.find((part) => part.key === key);

/** Whether it stands in the body of a loop, where `var` reads an element. */
export const isInLoop = (written: Written): boolean =>
  trailOf(written).some(({ parent, key }) => key === 1 && LOOPS.includes(parent?.name ?? ""));

export const readsWhole = (written: Written): boolean =>
  (written.name === "var" || written.name === "val") && (written.parts[0]?.value ?? "") === "" && !isInLoop(written);

/** The variables and bindings that it sees, innermost first. */
export function bindingsAround(written: Written): Written[] {
  const trail = trailOf(written);
  return trail.flatMap((step) => {
    if (step.parent && step.name !== "gen.let") return [];
    const all = partAt(step, step.parent ? 0 : "variables")?.parts ?? [];
    const own = all.findIndex((binding) => trail.includes(binding));
    return own === -1 ? all : all.slice(0, own);
  });
}

/** The expression of the variable or binding that it reads whole. */
export function boundTo(written: Written): Written | undefined {
  return written.name === "var"
    ? bindingsAround(written).find(({ key }) => key === written.parts[0]?.value)
    : undefined;
}

/** The arguments of which one gives a call's value, or a part of it. */
export function outcomesOf({ name, parts }: Written): Written[] {
  if (name === "if" || name === "?:") return parts.filter((_, at) => at % 2 === 1 || at === parts.length - 1);
  if (name === "gen.weighted") return parts.flatMap((pair) => pair.parts.slice(1));
  if (/^gen\.(let|optional|seed|repeat|table|keyed|mask)$/.test(name ?? "")) return parts.slice(1, 2);
  if (name === "gen.without") return parts.slice(0, 1);
  return name === undefined || /^(gen\.(merge|coalesce|object)|merge|str\.from|list\.entries)$/.test(name) ? parts : [];
}
