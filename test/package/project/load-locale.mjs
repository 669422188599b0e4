import { generate, loadLocale } from "fakelogic";

const nameIn = (locale) => loadLocale(locale).then(() => generate({ schema: { fake: "name" } }, { seed: 1, locale }));
Promise.all(["ja", "fr"].map(nameIn)).then((names) => console.log(JSON.stringify(names)));
