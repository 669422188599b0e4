import { ADDED_OPERATORS } from "../../operators/community/operators.js";
import { FAKER_SUBJECT, listTypes, sampleOf } from "../../operators/fake/listing.js";
import { LOCALE_NAMES } from "../../operators/fake/locale/names.js";
import { PREFIXED_OPERATORS } from "../../operators/prefixed/operators.js";
import { stringify } from "../../src/index.js";

const LONGEST_SAMPLE = 48;

function code(text) {
  const cell = text.replaceAll("|", "\\|");
  return cell.includes("`") ? `\`\`\`\` ${cell} \`\`\`\`` : `\`${cell}\``;
}

function table(heads, rows) {
  return [heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

function groups(items, keyOf) {
  return [...new Set(items.map(keyOf))].map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}

function typeRow(listing) {
  const { names, signature, description } = listing;
  const sample = stringify(sampleOf(listing));
  const shown = sample.length > LONGEST_SAMPLE ? `${sample.slice(0, LONGEST_SAMPLE)}…` : sample;
  return [code(names[0] + signature), names.slice(1).map(code).join(" "), description, code(shown)];
}

function operatorTable(operators) {
  const rows = [...operators].map(([name, { parameters, description }]) => [
    code(`{"${name}": [${parameters.join(", ")}]}`),
    description,
  ]);
  return table(["Call", "Gives"], rows);
}

/** The parts of the manual that are made from the source, by the name in their markers. */
export const GENERATED = {
  types: () =>
    groups(
      listTypes().filter(({ subject }) => subject !== FAKER_SUBJECT),
      ({ subject }) => subject,
    )
      .map(
        ([subject, listings]) =>
          `### ${subject}\n\n${table(["Type", "Also", "Gives", "Sample"], listings.map(typeRow))}`,
      )
      .join("\n"),
  faker() {
    const methods = listTypes()
      .filter(({ subject }) => subject === FAKER_SUBJECT)
      .map(({ names }) => names[0].split("."));
    const rows = groups(methods, ([module]) => module).map(([module, names]) => [
      code(`${module}.`),
      names.map(([, method]) => code(method)).join(" "),
    ]);
    return table(["Module", "Methods"], rows);
  },
  locales: () => `${LOCALE_NAMES.map(code).join(" ")}\n`,
  prefixed: () => operatorTable(PREFIXED_OPERATORS),
  added: () => operatorTable(ADDED_OPERATORS),
};
