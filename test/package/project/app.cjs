require("fakelogic/address-us");
require("fakelogic/locales/de");
require("fakelogic/phone");
require("fakelogic/regex");

require("./report.cjs")(require("fakelogic"));
