import { createRequire } from "node:module";
import { jest } from "@jest/globals";
import * as library from "fakelogic";
import "fakelogic/locales/fr";
import runner from "./jest-runner.cjs";
import suite from "./suite.cjs";

suite(runner(jest), library, createRequire(import.meta.url)("fakelogic"));
