// The members of `person` and `address`, from faker by hand. They agree as far as faker lets them.
import { faker } from "@faker-js/faker/locale/en";

const YEAR = 365.25 * 86_400_000;

export function fakerContact() {
  const sex = faker.person.sexType();
  const [firstName, lastName] = [faker.person.firstName(sex), faker.person.lastName(sex)];
  const birth = faker.date.birthdate({ mode: "age", min: 18, max: 80 });
  return {
    person: {
      sex,
      firstName,
      lastName,
      name: `${firstName} ${lastName}`,
      username: faker.internet.username({ firstName, lastName }),
      email: faker.internet.exampleEmail({ firstName, lastName }),
      birthDate: birth.toISOString().slice(0, 10),
      age: Math.floor((Date.now() - birth) / YEAR),
    },
    address: {
      street: faker.location.streetAddress(),
      city: faker.location.city(),
      state: faker.location.state(),
      stateCode: faker.location.state({ abbreviated: true }),
      postcode: faker.location.zipCode(),
      country: "United States",
      countryCode: "US",
      latitude: faker.location.latitude(),
      longitude: faker.location.longitude(),
    },
  };
}
