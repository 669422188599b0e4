// Stands in for these globals throughout the package, since Jest's jsdom environment lacks them.
export const { TextEncoder, TextDecoder } =
  "TextEncoder" in globalThis && "TextDecoder" in globalThis ? globalThis : process.getBuiltinModule("util");
