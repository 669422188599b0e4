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

let functionsBuilt = 0;

/** One generated function, as it is being written. */
export class FunctionBuilder {
  private readonly statements: string[] = [];
  private readonly constants = new Map<unknown, Code>();
  private names = 0;

  /** A name that nothing else in the function has. */
  name(): Code {
    return new Code(`v${this.names++}`);
  }

  /** A name for a value of ours, such as an operator's function. */
  constant(value: object): Code {
    const name = this.constants.get(value) ?? this.name();
    this.constants.set(value, name);
    return name;
  }

  add(statement: Code): void {
    this.statements.push(statement.source);
  }

  /** Evaluates an expression here, and names its value. */
  define(expression: Code): Code {
    const name = this.name();
    this.add(js`let ${name} = ${expression};`);
    return name;
  }

  /** Throws an EvalError where the runtime forbids code generation. */
  build<T>(parameters: Code): T {
    const constants = [...this.constants.values()].map((name, at) => `const ${name.source} = constants[${at}];`);
    // V8 shares what it has learnt between equal sources, and then no longer folds their constants in.
    const unique = `// ${functionsBuilt++}`;
    // The parentheses have V8 compile the function at once, where it would otherwise parse it twice.
    const lines = [
      '"use strict";',
      unique,
      ...constants,
      `return (function (${parameters.source}) {`,
      ...this.statements,
      "});",
    ];
    return new Function("constants", lines.join("\n"))([...this.constants.keys()]) as T;
  }
}
