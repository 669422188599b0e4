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
}

export interface Scope {
  readonly names: Names;
  /** The current element, inside `map` and its like. */
  readonly element: Storage | undefined;
  /** The enclosing `gen.repeat`s, innermost first. */
  readonly repeats: readonly { readonly indexSlot: Storage; readonly countSlot: Storage }[];
}

export function layersOf(names: Names | undefined): Names[] {
  const layers: Names[] = [];
  for (let layer = names; layer; layer = layer.outer) layers.push(layer);
  return layers;
}
