// faker's own methods, called by a config and by hand.
import assert from "node:assert/strict";
import { faker } from "@faker-js/faker/locale/en";
import { generate } from "../../dist/index.js";
import { printRatio, race } from "./measure.js";
import { fieldsOf, ourNdjson, peerNdjson } from "./sides.js";

const COMMON = {
  methods: {
    product: "commerce.productName",
    email: "internet.email",
    name: "person.fullName",
    street: "location.streetAddress",
    company: "company.name",
    sentence: "lorem.sentence",
    date: "date.past",
    id: "string.uuid",
  },
  byHand: () => ({
    product: faker.commerce.productName(),
    email: faker.internet.email(),
    name: faker.person.fullName(),
    street: faker.location.streetAddress(),
    company: faker.company.name(),
    sentence: faker.lorem.sentence(),
    date: faker.date.past(),
    id: faker.string.uuid(),
  }),
};

const OTHERS = {
  methods: {
    job: "person.jobTitle",
    city: "location.city",
    phone: "phone.number",
    url: "internet.url",
    iban: "finance.iban",
    commit: "git.commitSha",
    dish: "food.description",
    vehicle: "vehicle.vehicle",
  },
  byHand: () => ({
    job: faker.person.jobTitle(),
    city: faker.location.city(),
    phone: faker.phone.number(),
    url: faker.internet.url(),
    iban: faker.finance.iban(),
    commit: faker.git.commitSha(),
    dish: faker.food.description(),
    vehicle: faker.vehicle.vehicle(),
  }),
};

export async function methods() {
  for (const [work, { methods, byHand }, target] of [
    ["A record of eight of faker's methods, to NDJSON", COMMON, 3],
    ["The same with eight others", OTHERS],
  ]) {
    const config = { schema: Object.fromEntries(Object.entries(methods).map(([key, fake]) => [key, { fake }])) };
    assert.deepEqual(fieldsOf(JSON.parse(JSON.stringify(byHand()))), fieldsOf(generate(config)));
    const [ours, theirs] = await race([ourNdjson(config, {}, 25_000), peerNdjson(byHand, 6000)]);
    printRatio(work, ours, "the same calls by hand, with JSON.stringify", theirs, target);
  }
}
