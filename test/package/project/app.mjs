import { check, compile, factory, FakelogicError, generate, serialize, stringify } from "fakelogic";
import "fakelogic/address-us";
import "fakelogic/locales/de";
import "fakelogic/phone";
import "fakelogic/regex";
import "fakelogic/writing";
import report from "./report.cjs";

report({ check, compile, factory, FakelogicError, generate, serialize, stringify });
