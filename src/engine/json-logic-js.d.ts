declare module "json-logic-js" {
  const jsonLogic: {
    apply(rule: unknown, data?: unknown): unknown;
    add_operation(name: string, operation: (...args: unknown[]) => unknown): void;
  };
  export default jsonLogic;
}
