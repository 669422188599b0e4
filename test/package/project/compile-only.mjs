import { compile } from "fakelogic";

console.log(JSON.stringify(compile({ schema: { fake: "name" } }, { seed: 1 }).generate()));
