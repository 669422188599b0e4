// Our build leaves this file as it is, so that it can tell whether a user's bundler has taken it in.
const isUnbundled = typeof __filename === "string" && __filename.endsWith("host.cjs");

// Node.js and Jest give `module` a `require`. Vitest does not, outside node_modules. Bundlers find no call to follow here.
exports.host =
  !isUnbundled || "require" in module
    ? module
    : { require: process.getBuiltinModule("module").createRequire(__filename) };
