import type { Storage } from "../../operators/logic/variables.js";
import type { Binding } from "../program/program.js";

/** The variables, or the bindings of one `gen.let`. They are added one by one, so each sees only earlier ones. */
export interface Names {
  readonly outer: Names | undefined;
  readonly bindings: Map<string, Binding>;
  /** All its names, those that are yet to come included. */
  readonly declared: ReadonlySet<string>;
  /** Whether a computed `var` may read any of them. */
  isReadFreely: boolean;
  /** Whether such a read may give their values, as `missing` does not. */
  isReadAsValues: boolean;
}

/** A loop's body, or an argument of `try` that reads the error before it. */
export interface Level {
  readonly outer: Level | undefined;
  readonly element: Storage;
  /** Where a loop keeps the element's index, once `isIndexRead` asks for that. */
  readonly index?: Storage;
  isIndexRead?: boolean;
}

/** A member of an object template. */
export interface TemplateField {
  readonly outer: TemplateField | undefined;
  readonly object: object;
  readonly key: string;
}

export interface Scope {
  /** The member that it stands in. */
  readonly field?: TemplateField;
  readonly names: Names;
  readonly level: Level | undefined;
  /** Whether it is inside `math.decimal`. */
  readonly isDecimal?: boolean;
  /** The enclosing `gen.repeat`s, innermost first. */
  readonly repeats: readonly { readonly indexSlot: Storage; readonly countSlot: Storage }[];
}

/** Whether an object around this member has another of that name. */
export function isOtherField(field: TemplateField | undefined, name: string): boolean {
  if (!field) return false;
  return (name !== field.key && Object.hasOwn(field.object, name)) || isOtherField(field.outer, name);
}

export function layersOf(names: Names | undefined): Names[] {
  const layers: Names[] = [];
  for (let layer = names; layer; layer = layer.outer) layers.push(layer);
  return layers;
}
