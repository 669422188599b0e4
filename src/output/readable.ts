import { isObject, type Json, type JsonObject } from "../../operators/value/json.js";
import { stringify } from "../../operators/value/stringify.js";
import { calledName } from "../config/names.js";

const WIDTH = 100;
const INDENT = "  ";

function callOf(value: Json): [name: string, args: Json] | undefined {
  const name = calledName(value);
  return name === undefined ? undefined : [name, (value as JsonObject)[name]];
}

function inline(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (!isObject(value)) return stringify(value);
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${inline(member)}`);
  return `{${members.join(", ")}}`;
}

/** Whether a template with several fields, one of them computed, stands in it. Those read best one field a line. */
function holdsFields(value: Json): boolean {
  if (typeof value !== "object" || value === null) return false;
  const members = Object.values(value);
  return (
    (isObject(value) && members.length > 1 && members.some((member) => callOf(member))) || members.some(holdsFields)
  );
}

function layOut(value: Json, margin: string, used: number): string {
  const line = inline(value);
  if (typeof value !== "object" || value === null || line.length <= 2) return line;
  if (margin !== "" && !holdsFields(value) && used + line.length < WIDTH) return line;
  const inner = margin + INDENT;
  const call = callOf(value);
  if (call) {
    const [name, args] = call;
    // The body of `gen.repeat` and its like opens on the call's own line.
    const isHugged = Array.isArray(args) && name.startsWith("gen.");
    const text = isHugged
      ? `[${args.map((arg) => layOut(arg, margin, used + name.length + 12)).join(", ")}]`
      : layOut(args, margin, WIDTH);
    return `{${JSON.stringify(name)}: ${text}}`;
  }
  const members = Object.entries(value).map(([key, member]) => {
    const label = inner + (Array.isArray(value) ? "" : `${JSON.stringify(key)}: `);
    return label + layOut(member, inner, label.length);
  });
  return `${line[0]}\n${members.join(",\n")}\n${margin}${line.at(-1)}`;
}

/** A config, laid out as a person would write it. */
export function readableConfig(config: object): string {
  return `${layOut(config as Json, "", 0)}\n`;
}
