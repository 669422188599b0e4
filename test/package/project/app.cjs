require("fakelogic/locales/de");
require("fakelogic/regex");

require("./report.cjs")(require("fakelogic"));
