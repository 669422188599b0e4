import { expect, test } from "@jest/globals";
import { compile, type DataGenerator, factory, type Factory } from "fakelogic";
import "fakelogic/locales/de";

interface User {
  name: string;
  age: number;
}

const config = { schema: { name: { fake: ["name"] }, age: { fake: ["u8"] } } };

test("a typed fixture", () => {
  const users: Factory<User> = factory<User>(config, { seed: 1, locale: "de", now: new Date(0) });
  const generator: DataGenerator<User> = compile<User>(config, { seed: 1, locale: "de" });
  expect(users.build({ age: 17 })).toEqual({ name: generator.generate().name, age: 17 });
  // @ts-expect-error An age is a number.
  users.build({ age: "17" });
});
