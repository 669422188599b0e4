/* global jest, test, expect */
const library = require("fakelogic");
require("fakelogic/locales/fr");

require("./suite.cjs")(require("./jest-runner.cjs")(jest), library);

test("a locale loads after the modules are reset, and a function can be spied on", () => {
  jest.resetModules();
  const spy = jest.spyOn(library, "generate");
  library.generate({ schema: { fake: "name" } }, { locale: "sv" });
  expect(spy).toHaveReturnedWith(expect.any(String));
});
