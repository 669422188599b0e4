require("fakelogic/address-us");
require("fakelogic/locales/de");
require("fakelogic/phone");
require("fakelogic/regex");
require("fakelogic/writing");

require("./report.cjs")(require("fakelogic"));
