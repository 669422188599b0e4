// The only way from a config into generated source. Whatever is interpolated is quoted, unless it is Code already.

class Code {
  constructor(readonly source: string) {}
}

export type { Code };

type Quotable = Code | string | number | bigint | boolean | null | undefined;

function quote(value: Quotable): string {
  if (value instanceof Code) return value.source;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `(${value}n)`;
  if (typeof value === "number") return Object.is(value, -0) ? "(-0)" : `(${value})`;
  return String(value);
}

/** Source text. A string, number or other value in it stands as a literal: js`${name} + ${1}` is `"Ann" + (1)`. */
export function js(fragments: TemplateStringsArray, ...values: Quotable[]): Code {
  let source = fragments[0];
  for (let at = 0; at < values.length; at += 1) source += quote(values[at]) + fragments[at + 1];
  return new Code(source);
}

export function joinCode(parts: readonly Code[], separator: Code = js`, `): Code {
  return new Code(parts.map((part) => part.source).join(separator.source));
}

type FunctionFactory = (constants: unknown[]) => unknown;

/** Shared functions by their source. They hold no state, and V8 optimises each only once. */
const factories = new Map<string, FunctionFactory>();
const MOST_FACTORIES = 4000;
const LONGEST_SHARED = 8000;

const LONGEST_OPTIMISED = 20_000;

let functionsBuilt = 0;

/** A `whole` function does all of a node's work itself. A `shared` one calls a function for each child. */
export type Form = "shared" | "whole";

/** One generated function, as it is being written. */
export class FunctionBuilder {
  private body = "";
  private declarations = "";
  private readonly constants: unknown[] = [];
  private readonly namesOfConstants = new Map<object, Code>();
  private names = 0;

  /** A shared function has its literals passed in, so that all nodes of one shape have the same source. */
  constructor(readonly isShared: boolean) {}

  /** V8 is slow to optimise a long function, and gives up on a very long one. */
  get isLong(): boolean {
    return this.body.length > LONGEST_OPTIMISED;
  }

  /** A name that nothing else in the function has. */
  name(): Code {
    return new Code(`v${this.names++}`);
  }

  /** A name for a value of ours, such as an operator's function. */
  constant(value: object): Code {
    const name = this.namesOfConstants.get(value) ?? this.passIn(value);
    this.namesOfConstants.set(value, name);
    return name;
  }

  literal(value: Exclude<Quotable, Code>): Code {
    return this.isShared ? this.passIn(value) : js`${value}`;
  }

  add(statement: Code): void {
    this.body += `${statement.source}\n`;
  }

  /** Evaluates an expression here, and names its value. */
  define(expression: Code): Code {
    const name = this.name();
    this.add(js`let ${name} = ${expression};`);
    return name;
  }

  /** Throws an EvalError where the runtime forbids code generation. */
  build<T>(parameters: Code): T {
    // The parentheses have V8 compile the function at once, where it would otherwise parse it twice.
    const source = `"use strict";\n${this.declarations}return (function (${parameters.source}) {\n${this.body}});`;
    // V8 pools what it learns about equal sources, so a function that is to have its constants folded in is numbered.
    const isKept = this.isShared && source.length <= LONGEST_SHARED;
    let factory = isKept ? factories.get(source) : undefined;
    if (!factory) {
      factory = new Function("constants", `${source} // ${functionsBuilt++}`) as FunctionFactory;
      if (factories.size >= MOST_FACTORIES) factories.clear();
      if (isKept) factories.set(source, factory);
    }
    return factory(this.constants) as T;
  }

  private passIn(value: unknown): Code {
    const name = this.name();
    this.declarations += `const ${name.source} = constants[${this.constants.push(value) - 1}];\n`;
    return name;
  }
}
