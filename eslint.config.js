import js from "@eslint/js";
import importX, { createNodeResolver } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of src/, from the top down. Each may import only from itself, the layers below it, and operators/. */
const LAYERS = [
  ["cli", "playground"],
  ["database", "mock"],
  ["output"],
  ["library"],
  ["engine", "analysis", "frontends"],
  ["program"],
  ["config"],
  ["source"],
];

/** What a folder may import from a layer above, all the same. */
const EXCEPTIONS = { output: ["src/database/**/*traits.ts"] };

const layerZones = LAYERS.flatMap((layer, level) => {
  const notBelow = LAYERS.slice(0, level + 1).flat();
  return layer.map((folder) => ({
    target: `src/${folder}`,
    from: notBelow.filter((other) => other !== folder).map((other) => `src/${other}/**`),
    except: EXCEPTIONS[folder],
    message: "Imports point down the layers in eslint.config.js.",
  }));
});

const zones = [
  ...layerZones,
  { target: "operators", from: "src", message: "operators/ imports nothing from src/." },
  { target: "src/playground", from: "src/output/node", message: "The playground runs in a browser." },
  {
    target: "src/frontends/values",
    from: "src/frontends/!(values)/**",
    message: "values/ serves the other front ends, and knows none of them.",
  },
];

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
  { files: ["src/{frontends,database,mock}/**/*.ts"], rules: { "no-nested-ternary": "error" } },
  {
    files: ["{src,operators}/**/*.ts"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/ignore": ["node_modules", "\\.generated\\.ts$"],
      // Our imports name the `.js` file that a `.ts` file stands for.
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"] } })],
    },
    rules: {
      "import-x/no-cycle": ["error", { includeTypes: true, ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones }],
    },
  },
);
