// What is legal and probably not meant, where one expression shows it.
import { quoteName } from "../../../operators/value/describe.js";
import { isNumeric, isObject } from "../../../operators/value/json.js";
import type { Logic } from "../../config/options.js";
import { allIn, boundTo, isInLoop, outcomesOf, partAt, readsWhole, trailOf, type Written } from "./walk.js";

export interface TrapContext {
  readonly logic: Logic;
  readonly isRule: boolean;
  readonly hint: (at: Pick<Written, "path">, message: string) => void;
}

type Trap = (written: Written, context: TrapContext) => void;

const resolved = (written: Written): Written => boundTo(written) ?? written;
const isTemplate = ({ name, value }: Written): boolean => name === undefined && isObject(value);

function membersOf(written: Written): Written | undefined {
  const object = written.name === "gen.object" ? written.parts.at(0) : written;
  return object && isTemplate(object) ? object : undefined;
}

function holdsInput(written: Written): boolean {
  const { name, parts } = written;
  if (name === "gen.without") return parts.length > 0 && holdsInput(resolved(parts[0]));
  return readsWhole(written) || (name === "gen.input" && (parts[0]?.value ?? "") === "");
}

function mayOmit(written: Written): boolean {
  const passesOn = /^(if|\?:|gen\.(weighted|optional|let))$/.test(written.name ?? "");
  return written.name === "gen.omit" || (passesOn && outcomesOf(written).some(mayOmit));
}

const omitInMerge: Trap = ({ name, parts }, { hint }) => {
  if (name !== "gen.merge") return;
  const objects = parts.map(membersOf);
  for (const [at, object] of objects.entries())
    for (const member of object?.parts.filter(mayOmit) ?? [])
      if (objects.slice(0, at).some((earlier) => !earlier || partAt(earlier, member.key)))
        hint(
          member,
          `\`gen.omit\` leaves the earlier object's value in place. To drop it, write {"gen.without": [object, ${JSON.stringify(member.key)}]}.`,
        );
};

const maskOverwritten: Trap = ({ name, parts }, { hint }) => {
  const at = name === "gen.merge" ? parts.findLastIndex((part) => holdsInput(resolved(part))) : -1;
  const masks = parts.slice(0, Math.max(0, at)).flatMap(allIn);
  if (masks.some((part) => part.name === "gen.mask" || part.name === "gen.keyed"))
    hint(
      parts[at],
      "Later objects win, so the real values replace the masked ones. Put the input first in `gen.merge`.",
    );
};

const prefixLeftOut: Trap = (written, { hint }) => {
  const [only, other] = isTemplate(written) ? written.parts : [];
  if (
    only &&
    !other &&
    /^(mask|keyed|without|rollout)$/.test(String(only.key)) &&
    Array.isArray(only.value) &&
    only.parts[0]?.name
  )
    hint(written, `This object is data, and its values go into the result. Write \`gen.${only.key}\`.`);
};

const literalKey: Trap = ({ name = "", parts: [key] }, { hint }) => {
  if (/^gen\.(mask|rollout)$/.test(name) && typeof key?.value === "string")
    hint(
      key,
      `This key is the same text in every record. To read a member, write {"var": ${JSON.stringify(key.value)}}.`,
    );
};

const orderAsCondition: Trap = (written, { hint }) => {
  const { name, parent, key } = written;
  const isCondition = parent?.name === "if" && (key as number) % 2 === 0 && key !== parent.parts.length - 1;
  if (isCondition && (name === "date.compare" || name === "str.compareVersions"))
    hint(written, `This is true for -1 as well as for 1. Compare it with 0: {">=": [{"${name}": [a, b]}, 0]}.`);
};

/** Whether `date.add` is known to give a date without a time, whose text is in the order of time. */
function addsToDate({ parts: [date, offset] }: Written): boolean {
  const { name, value, parts } = resolved(date);
  const isDate = name === "fake" ? parts[0]?.value === "date" : typeof value === "string" && /^[\d-]{10}$/.test(value);
  return isDate && typeof offset?.value === "string" && /[dwMy]$/.test(offset.value);
}

const comparedAsText: Trap = (written, { logic, hint }) => {
  if (!/^[<>]=?$/.test(written.name ?? "")) return;
  const operands = written.parts.map(resolved);
  const advice = `Write {"${written.name}": [{"date.compare": [a, b]}, 0]}.`;
  if (operands.some(({ value }) => value === "now")) hint(written, `This compares with the text "now". ${advice}`);
  else if (
    logic === "classic" &&
    operands.some((part) => part.name === "date.add" && part.parts.length > 1 && !addsToDate(part))
  )
    hint(written, `This compares dates as text, where "…+00:00" is less than "…Z". ${advice}`);
};

const dateInArithmetic: Trap = (written, { logic, hint }) => {
  const isDate = ({ name, parts }: Written): boolean =>
    name === "date.add" ||
    (name === "fake" && (parts[0]?.value === "datetime" || (parts[0]?.value === "date" && parts.length === 1)));
  if (logic === "classic" && written.name === "+" && written.parts.map(resolved).some(isDate))
    hint(written, '`+` reads only the year of a date. Write {"date.add": [date, "+3d"]}.');
};

const formattedAmongNumbers: Trap = (written, { hint }) => {
  const { name = "", parts } = written;
  if (!["in", "===", "!=="].includes(name) || parts.length !== 2) return;
  const [first, second] = parts.map(resolved);
  const isNumbers = ({ value }: Written): boolean => [value].flat().length > 0 && [value].flat().every(isNumeric);
  if (
    (first.name === "date.format" && isNumbers(second)) ||
    (second.name === "date.format" && name !== "in" && isNumbers(first))
  )
    hint(
      written,
      "`date.format` gives text, which is never one of these numbers. Use `date.part`, which gives a number.",
    );
};

const slashedPattern: Trap = ({ name, parts }, { hint }) => {
  const pattern = name === "str.matches" ? parts[1]?.value : undefined;
  const [, inner, flags] =
    (typeof pattern === "string" && /^\/((?:[^\\/]|\\.)+)\/([gimsuy]{0,4})$/.exec(pattern)) || [];
  // `/api/` may well be meant.
  if (inner === undefined || (flags === "" && !/[\\^$|[*+]/.test(inner))) return;
  const forCase = flags.includes("i") ? ", and to ignore case, pass the text through `str.lower`" : "";
  hint(parts[1], `The slashes and flags are part of this pattern. Write ${JSON.stringify(inner)}${forCase}.`);
};

const indexInMap: Trap = (written, { hint }) => {
  if (written.name !== "gen.index" || written.parts.some(({ value }) => value !== null)) return;
  // A parent's id is meant to be the outer number.
  if (/.(_id|Id)$/.test(String(written.key))) return;
  const loops = trailOf(written).flatMap(({ parent, key }) =>
    key === 1 && /^(map|gen\.repeat)$/.test(parent?.name ?? "") ? parent?.name : [],
  );
  if (loops[0] === "map" && loops.includes("gen.repeat"))
    hint(
      written,
      'This is the number of the row around the `map`. To number the elements, map over `list.numbered`; if the row is meant, write {"gen.index": [1]}.',
    );
};

const unreadArgument: Trap = (written, { hint }) => {
  const [name, args] = written.parts;
  if (written.name !== "gen.use" || !args || !isTemplate(args)) return;
  const definition = partAt(partAt(trailOf(written).at(-1), "definitions"), name.value as string);
  const reads =
    definition && allIn(definition).filter((part) => /^(var|val|exists|missing(_some)?)$/.test(part.name ?? ""));
  const isComputed = (read: Written): boolean => read.parts[0]?.name !== undefined && !isInLoop(read);
  if (!reads || reads.some((read) => readsWhole(read) || isComputed(read))) return;
  const names = new Set(reads.flatMap(allIn).map(({ value }) => typeof value === "string" && value.split(".")[0]));
  for (const arg of args.parts.filter(({ key }) => !names.has(key as string)))
    hint(
      arg,
      `${quoteName(name.value as string)} never reads ${quoteName(arg.key as string)}. Spell it as the definition's \`var\` does, or remove it.`,
    );
};

const jgdSyntax: Trap = (written, { isRule, hint }) => {
  const { value, parts, parent } = written;
  const target =
    isTemplate(written) && parent?.name !== "gen.object" && parts.length === 1 && partAt(written, "ref")?.value;
  if (typeof target === "string" && /^[a-z_]\w*(\.[a-z_]\w*)+$/i.test(target))
    hint(written, `\`ref\` is JGD's, and is data here. Write {"gen.ref": [${JSON.stringify(target)}]}.`);
  if (typeof value === "string" && !isRule && /\$\{[a-z][\w.]*(\([^()]*\))?\}/.test(value))
    hint(
      written,
      '`${…}` is JGD\'s, and is plain text here. Write {"fake": [type]} or {"var": name}, and join them with `cat`.',
    );
};

const sumOfFirst: Trap = (written, { isRule, logic, hint }) => {
  if (!isRule || logic !== "classic" || (written.name !== "+" && written.name !== "*") || written.parts.length !== 1)
    return;
  const { name = "", value, parts } = written.parts[0];
  const isPlural = name === "var" && /[^sui]s$/.test(String(parts[0]?.value));
  if (
    isPlural ||
    Array.isArray(value) ||
    /^(map|filter|merge|gen\.repeat|list\.(slice|sort|unique|reverse|running))$/.test(name)
  ) {
    const step = `{"${written.name}": [{"var": "accumulator"}, {"var": "current"}]}`;
    hint(
      written,
      `In a rule, \`${written.name}\` takes only the first element of an array. Write {"reduce": [list, ${step}, ${Number(written.name === "*")}]}.`,
    );
  }
};

export const TRAPS: readonly Trap[] = [
  omitInMerge,
  maskOverwritten,
  prefixLeftOut,
  literalKey,
  orderAsCondition,
  comparedAsText,
  dateInArithmetic,
  formattedAmongNumbers,
  slashedPattern,
  indexInMap,
  unreadArgument,
  jgdSyntax,
  sumOfFirst,
];
