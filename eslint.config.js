import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each stage, with the stages that it may not import: imports point one way. */
const forbiddenImports = {
  "operators/**": ["src"],
  "src/source/**": ["config", "jgd", "engine", "output", "cli", "playground"],
  "src/config/**": ["jgd", "engine", "output", "cli", "playground"],
  "src/jgd/**": ["engine", "output", "cli", "playground"],
  "src/engine/**": ["output", "cli", "playground"],
  "src/output/**": ["cli", "playground"],
  "src/playground/**": ["cli", "output/node"],
};

export default typescript.config(
  { ignores: ["dist", "**/*.generated.ts"] },
  js.configs.recommended,
  typescript.configs.strict,
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["{src,operators}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  Object.entries(forbiddenImports).map(([files, stages]) => ({
    files: [files],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex: `^(\\.\\./)+(${stages.join("|")})/` }] }] },
  })),
);
