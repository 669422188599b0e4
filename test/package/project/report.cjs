const everyType = require("./every-type.json");
const { withEveryType, withParts } = require("./scenario.cjs");

module.exports = (library) => {
  let lacking;
  try {
    library.compile({ schema: 1 }, { locale: "ja_JP" });
  } catch (error) {
    lacking = error instanceof library.FakelogicError && `${error.code}: ${error.message}`;
  }
  console.log(
    JSON.stringify({
      withEveryType: JSON.stringify(withEveryType(library, everyType)),
      withParts: JSON.stringify(withParts(library)),
      lacking,
    }),
  );
};
