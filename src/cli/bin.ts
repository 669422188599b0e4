#!/usr/bin/env node
import { canStartLinked, startLinked } from "./start/linked.js";
import type * as Main from "./main.js";

// A plugin may import fakelogic, and must then get the very modules that the command runs on.
if (canStartLinked && !process.argv.some((argument) => argument.startsWith("--plugin"))) {
  const { entry, saveCache } = startLinked<typeof Main>("main", import.meta.url);
  // V8 compiles a function when it is first called, so a run that did its work has the most to save.
  if (await entry.runCommand()) saveCache();
} else await (await import("./main.js")).runCommand();
