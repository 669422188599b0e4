import { check, compile, factory, FakelogicError, generate, serialize, stringify } from "fakelogic";
import "fakelogic/locales/de";
import "fakelogic/regex";
import report from "./report.cjs";

report({ check, compile, factory, FakelogicError, generate, serialize, stringify });
