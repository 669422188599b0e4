import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const LIBRARY_USERS = ["output", "cli", "playground"];

/** Each stage, with the stages that it may not import: imports point one way. */
const forbiddenImports = {
  "operators/**": ["src"],
  "src/source/**": ["config", "program", "frontends", "analysis", "engine", "library", ...LIBRARY_USERS],
  "src/config/**": ["program", "frontends", "analysis", "engine", "library", ...LIBRARY_USERS],
  "src/program/**": ["frontends", "analysis", "engine", "library", ...LIBRARY_USERS],
  "src/frontends/**": ["analysis", "engine", "library", ...LIBRARY_USERS],
  "src/analysis/**": ["frontends", "engine", "library", ...LIBRARY_USERS],
  "src/engine/**": ["frontends", "analysis", "library", ...LIBRARY_USERS],
  "src/library/**": LIBRARY_USERS,
  "src/output/**": ["cli", "playground"],
  "src/playground/**": ["cli", "output/node"],
};

export default typescript.config(
  { ignores: ["dist", "**/*.generated.ts"] },
  js.configs.recommended,
  typescript.configs.strict,
  { files: ["**/*.{js,mjs,cjs}"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["{src,operators}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["{src,operators}/**/*.ts"],
    ignores: ["operators/value/builtins.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: `BinaryExpression[operator="instanceof"][right.name=/^(${Object.keys(globals.builtin).join("|")})$/]`,
          message: "This fails for a value from another realm. Use operators/value/builtins.ts.",
        },
      ],
    },
  },
  Object.entries(forbiddenImports).map(([files, stages]) => ({
    files: [files],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex: `^(\\.\\./)+(${stages.join("|")})/` }] }] },
  })),
);
