import { getPart, type Parts } from "../../parts/registry.js";
import type { FakeType } from "../definition.js";
import type { Sampler } from "../sampler.js";

/** The part's export of this name draws it. With `members` it is an object, and else text. */
function writtenType(name: keyof Parts["writing"], description: string, members?: Sampler["members"]): FakeType {
  const result = members ? ({ type: "any", members } as const) : ({ type: "text" } as const);
  function bind(): Sampler {
    const draw = getPart("writing")[name];
    return {
      ...result,
      cost: 5,
      sample(run) {
        const value = draw(run.stream);
        run.spendCharacters((typeof value === "string" ? value : Object.values(value).join()).length);
        return value;
      },
    };
  }
  return { names: [name], description, parameters: [], isAdded: true, result, bind };
}

const text = "text";

export const WRITING_TYPES: readonly FakeType[] = [
  writtenType("bio", "A profile's few words."),
  writtenType("comment", "A reply in a discussion."),
  writtenType("message", "A message to a person."),
  writtenType("note", "A remark on a record."),
  writtenType("description", "What something is for."),
  writtenType("keyword", "A plain word."),
  writtenType("post", "An article.", { title: text, summary: text, body: text, category: text }),
  writtenType("review", "A rated review.", { title: text, body: text, rating: "integer" }),
  writtenType("task", "A piece of work.", { title: text, description: text }),
  writtenType("ticket", "A request for support.", { subject: text, description: text }),
  writtenType("product", "An item in a shop.", { name: text, category: text, description: text, price: "number" }),
  writtenType("upload", "A file.", { name: text, extension: text, mimeType: text }),
];
