// The record of profile.json, as users of other tools would make it.
import { faker } from "@faker-js/faker/locale/en";
import { LogicEngine } from "json-logic-engine";
import { createGeneratorSync } from "json-schema-faker";

export function fakerProfile() {
  const age = faker.number.int({ min: 18, max: 80 });
  return {
    id: faker.string.uuid(),
    name: `${faker.person.firstName()} ${faker.person.lastName()}`,
    email: faker.internet.exampleEmail(),
    age,
    group: age < 65 ? "adult" : "senior",
    address: { street: faker.location.streetAddress(), city: faker.location.city(), zip: faker.location.zipCode() },
    company: faker.company.name(),
    createdAt: faker.date.past().toISOString(),
    active: faker.datatype.boolean(),
    bio: faker.lorem.sentence({ min: 5, max: 10 }),
  };
}

function objectSchema(properties) {
  return { type: "object", required: Object.keys(properties), properties, additionalProperties: false };
}

/** JSON Schema cannot derive `group` from `age`, so it is drawn. `keyword`, if given, names each faker method. */
export function profileSchema(keyword) {
  const text = (method) => ({ type: "string", ...(keyword && { [keyword]: method }) });
  return objectSchema({
    id: text("string.uuid"),
    name: text("person.fullName"),
    email: text("internet.exampleEmail"),
    age: { type: "integer", minimum: 18, maximum: 80 },
    group: { enum: ["adult", "senior"] },
    address: objectSchema({
      street: text("location.streetAddress"),
      city: text("location.city"),
      zip: text("location.zipCode"),
    }),
    company: text("company.name"),
    createdAt: { type: "string", format: "date-time" },
    active: { type: "boolean" },
    bio: text("lorem.sentence"),
  });
}

export function schemaFakerOf(schema) {
  const generator = createGeneratorSync({ seed: 1, extensions: { faker } });
  return () => generator.generate(schema);
}

export function logicEngineProfile({ variables, schema }, fake) {
  const engine = new LogicEngine();
  engine.addMethod("fake", (args) => fake(...args), { deterministic: false });
  const isCall = (value) => Object.keys(value).length === 1;
  const eachKey = (object) => ({
    eachKey: Object.fromEntries(
      Object.entries(object).map(([key, value]) => [key, isCall(value) ? value : eachKey(value)]),
    ),
  });
  const [makeVariables, makeRecord] = [variables, schema].map((object) => engine.build(eachKey(object)));
  return () => makeRecord(makeVariables({}));
}
