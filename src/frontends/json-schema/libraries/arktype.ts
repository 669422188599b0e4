import { bigintForm, boundOn, dateForm, type Keywords, mapForm, setForm } from "./natives.js";

/** What ArkType hands over where JSON Schema cannot say something. */
interface Unrepresentable {
  readonly code: string;
  readonly base: Keywords;
  readonly domain?: string;
  readonly proto?: { readonly name: string };
  readonly after?: Date;
  readonly before?: Date;
}

/** What is passed over, such as a predicate, is left to the schema's own validation. */
function fallback({ code, base, domain, proto, after, before }: Unrepresentable): Keywords {
  if (code === "date") {
    const form = { ...base, ...dateForm() };
    return { ...form, ...(after && boundOn(form, "min", after)), ...(before && boundOn(form, "max", before)) };
  }
  if (domain === "bigint") return { ...base, ...bigintForm() };
  if (proto?.name === "Set") return { ...base, ...setForm({}) };
  return proto?.name === "Map" ? { ...base, ...mapForm({}, {}) } : base;
}

export const ARKTYPE_OPTIONS = { fallback };
