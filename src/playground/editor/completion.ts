import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
} from "@codemirror/autocomplete";
import { getLocation, parse } from "jsonc-parser";
import { isObject } from "../../../operators/value/json.js";
import { OPERATORS, TYPES } from "../vocabulary.js";

const LOOK_BEHIND = 300;
const NAME = /^[\w.]*$/;

const TYPE_OPTIONS: readonly Completion[] = TYPES.flatMap(({ names, signature, description, subject }) =>
  names.map((label) => ({
    label,
    detail: subject === "faker" ? "faker" : signature,
    info: description,
    boost: subject === "faker" ? -1 : 0,
  })),
);

const OPERATOR_OPTIONS: readonly Completion[] = OPERATORS.map(({ name, usage, description }) => ({
  label: name,
  detail: usage,
  info: description,
  boost: name === "fake" || name === "var" ? 2 : Number(/^\w/.test(name)),
}));

const CONTEXT_OPTIONS: readonly Completion[] = [
  { label: "index", detail: "(level = 1)", info: "The position in the entity or array around it, from 1." },
  { label: "count", info: "The length of the entity or array around it." },
  { label: "entity.name", info: "The name of the top-level entity." },
  { label: "field.name", info: "The name of this field." },
];

function membersAt(value: unknown, key: string): [string, unknown][] {
  const found = isObject(value) ? value[key] : undefined;
  return isObject(found) ? Object.entries(found) : [];
}

function entityPaths(text: string): Completion[] {
  return membersAt(parse(text), "entities").flatMap(([name, entity]) =>
    membersAt(entity, "fields").map(([field]) => ({ label: `${name}.${field}`, detail: "reference" })),
  );
}

/** Writes the name in place of the whole word at the cursor, and whichever of its delimiters is missing. */
function between(opening: string, closing: string, option: Completion): Completion {
  return {
    ...option,
    apply(view, _, from, to) {
      const ahead = view.state.sliceDoc(to, to + LOOK_BEHIND);
      const rest = opening === "" ? ahead.search(/[^\w.]|$/) : 0;
      const hasArguments = closing === "}" && ahead[rest] === "(";
      const isClosed = opening === "" && ahead[rest] === closing;
      const text = opening + option.label + (hasArguments ? "" : closing);
      view.dispatch(insertCompletionText(view.state, text, from, to + rest + Number(isClosed)));
    },
  };
}

/** Fake types, operators, variables and JGD placeholders, each where it can stand. */
export function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const before = state.sliceDoc(Math.max(0, pos - LOOK_BEHIND), pos);
  const word = /[\w.]*$/.exec(before)?.[0] ?? "";
  const lead = before.slice(0, before.length - word.length);
  const text = state.doc.toString();
  const isJgd = /"\$format"\s*:/.test(text);
  const offer = (options: readonly Completion[], opening: string, closing: string): CompletionResult => ({
    from: pos - word.length,
    options: options.map((option) => between(opening, closing, option)),
    validFor: NAME,
  });

  if (isJgd && lead.endsWith("${")) return offer([...CONTEXT_OPTIONS, ...entityPaths(text), ...TYPE_OPTIONS], "", "}");
  const isQuoted = lead.endsWith('"');
  if (!isQuoted && word === "" && !explicit) return null;
  const offerString = (options: readonly Completion[]): CompletionResult => offer(options, isQuoted ? "" : '"', '"');

  if (isJgd) return /"ref"\s*:\s*"?$/.test(lead) ? offerString(entityPaths(text)) : null;
  if (/"fake"\s*:\s*(\[\s*)?"?$/.test(lead)) return offerString(TYPE_OPTIONS);
  if (/"var"\s*:\s*(\[\s*)?"?$/.test(lead))
    return offerString(membersAt(parse(text), "variables").map(([label]) => ({ label })));
  if (/"gen\.use"\s*:\s*(\[\s*)?"?$/.test(lead))
    return offerString(membersAt(parse(text), "definitions").map(([label]) => ({ label })));
  if (!/\{\s*"?$/.test(lead)) return null;
  const { isAtPropertyKey, path } = getLocation(text, pos);
  const holdsExpression = path.length > (path[0] === "schema" ? 1 : 2) && path[0] !== "metadata";
  return isAtPropertyKey && holdsExpression ? offerString(OPERATOR_OPTIONS) : null;
}
