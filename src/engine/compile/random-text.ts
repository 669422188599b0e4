// A Text is a tree of closures, between which the stream and the sink's length pass through memory. Written out as one
// function, it keeps both in registers. The draws below are those of `Stream`, and a test holds each type to them.
import { type BoundFake, type Sampler, textSampler } from "../../../operators/fake/sampler.js";
import { OUTCOMES_PER_DRAW, SMALL_BOUND } from "../../../operators/random/stream.js";
import { putInteger } from "../../../operators/text/digits.js";
import type { Packed } from "../../../operators/text/sink.js";
import { type PackedTable, PADDED_BYTES, type TextWriter, writeEntry } from "../../../operators/text/tables.js";
import { choice, type TextPlan, type Text } from "../../../operators/text/text.js";
import { type Code, FunctionBuilder, js } from "./code.js";

const TWO_32 = 2 ** 32;
/** What is left of a text after so many steps is called instead, as is a step that may write more than so many bytes. */
const MOST_STEPS = 100;
const STEP_BYTES = 32;

/** Room for all steps is made at the start, at each turn of a loop, and after each call. */
const MAKE_ROOM = js`if (at + ${MOST_STEPS * STEP_BYTES} > sink.room) { sink.length = at; sink.grow(at + ${MOST_STEPS * STEP_BYTES}); ({ bytes, view } = sink); }`;
const LOAD = js`({ a, b, c, d } = stream); ({ bytes, view, length: at } = sink); ${MAKE_ROOM}`;
const STORE = js`stream.a = a; stream.b = b; stream.c = c; stream.d = d; sink.length = at;`;
const NEXT_WORD = js`word = (((a + b) | 0) + d) | 0; d = (d + 1) | 0; a = b ^ (b >>> 9); b = (c + (c << 3)) | 0; c = (((c << 21) | (c >>> 11)) + word) | 0;`;

const scaled = (bound: number): Code => js`((((word >>> 0) * ${bound}) / ${TWO_32}) | 0)`;

function isOneStep(plan: TextPlan): boolean {
  if (plan.kind === "constant") return plan.packed.size <= STEP_BYTES;
  if (plan.kind === "characters") return plan.count <= STEP_BYTES;
  if (plan.kind === "table") return plan.count <= SMALL_BOUND;
  if (plan.kind === "choice") return plan.options.length <= MOST_STEPS;
  return plan.kind === "sequence" || (plan.min >= 0 && plan.max < SMALL_BOUND);
}

class RandomTextCompiler {
  private readonly builder = new FunctionBuilder(false);
  private steps = 0;

  compile(text: Text): TextWriter {
    this.builder.add(js`let a, b, c, d, word, bytes, view, at, marks = 0; ${LOAD}`);
    this.write(text);
    this.builder.add(js`${STORE} sink.marks |= marks;`);
    return this.builder.build(js`stream, sink`);
  }

  private write({ plan, write, marks }: Text): void {
    const { builder } = this;
    this.steps += 1;
    if (!plan || this.steps > MOST_STEPS || !isOneStep(plan))
      return builder.add(js`${STORE} ${builder.constant(write)}(stream, sink); ${LOAD}`);
    switch (plan.kind) {
      case "constant":
        return this.constant(plan.packed);
      case "table":
        return this.entry(plan.table, this.between(0, plan.count - 1));
      case "characters":
        this.characters(plan.codes, plan.count);
        return builder.add(js`marks |= ${marks};`);
      case "integer":
        return builder.add(js`at = ${builder.constant(putInteger)}(view, at, ${this.between(plan.min, plan.max)});`);
      case "sequence":
        return plan.parts.forEach((part) => this.write(part));
      case "choice":
        return this.choice(plan.options, plan.weights ?? plan.options.map(() => 1));
      case "repeated": {
        const [count, turn] = [
          plan.min === plan.max ? js`${plan.min}` : this.between(plan.min, plan.max),
          builder.name(),
        ];
        builder.add(js`if (${count} > 0) {`);
        this.write(plan.first);
        builder.add(js`} for (let ${turn} = 1; ${turn} < ${count}; ${turn}++) {`);
        this.write(plan.next);
        return builder.add(js`${MAKE_ROOM} }`);
      }
    }
  }

  private between(min: number, max: number): Code {
    const bound = max - min + 1;
    this.builder.add(js`do { ${NEXT_WORD} } while (Math.imul(word, ${bound}) >>> 0 < ${TWO_32 % bound});`);
    return this.builder.define(js`${min} + ${scaled(bound)}`);
  }

  private constant({ words, size, marks }: Packed): void {
    words.forEach((word, place) => this.builder.add(js`view.setFloat64(at + ${place * 8}, ${word}, true);`));
    this.builder.add(js`at += ${size}; marks |= ${marks};`);
  }

  private entry(table: PackedTable, entry: Code): void {
    const { builder } = this;
    const [words, facts] = [builder.constant(table.words), builder.constant(table.facts)];
    const size = builder.define(js`${facts}[${entry} * 8 + 6]`);
    const callOut = js`sink.length = at; ${builder.constant(writeEntry)}(${builder.constant(table)}, ${entry}, sink);`;
    if (table.mostBytes > PADDED_BYTES)
      builder.add(
        js`if (${size} > ${PADDED_BYTES}) { ${callOut} ({ bytes, view, length: at } = sink); ${MAKE_ROOM} } else`,
      );
    builder.add(js`{`);
    for (let place = 0; place < Math.min(table.mostBytes, PADDED_BYTES); place += 8)
      builder.add(js`view.setFloat64(at + ${place}, ${words}[${entry} * 4 + ${place / 8}], true);`);
    if (table.marks !== 0) builder.add(js`marks |= ${facts}[${entry} * 8 + 7];`);
    builder.add(js`at += ${size}; }`);
  }

  private characters(codes: Uint8Array, count: number): void {
    const { builder } = this;
    for (let place = 0; place < count;) {
      builder.add(js`do { ${NEXT_WORD}`);
      let outcomes = 1;
      for (; place < count && outcomes < OUTCOMES_PER_DRAW; place += 1, outcomes *= codes.length) {
        const code = js`${builder.constant(codes)}[${scaled(codes.length)}]`;
        builder.add(js`bytes[at + ${place}] = ${code}; word = Math.imul(word, ${codes.length});`);
      }
      builder.add(js`} while (word >>> 0 < ${TWO_32 % outcomes});`);
    }
    builder.add(js`at += ${count};`);
  }

  private choice(options: readonly Text[], weights: readonly number[]): void {
    const ticket = this.between(0, weights.reduce((sum, weight) => sum + weight) - 1);
    let end = 0;
    options.forEach((option, at) => {
      this.builder.add(js`if (${ticket} < ${(end += weights[at])}) {`);
      this.write(option);
      this.builder.add(js`} else`);
    });
    this.builder.add(js`;`);
  }
}

/** A text such as a locale's names serves many configs. Once so many shared functions have had it, it is compiled too. */
const POPULAR = 16;

const prepared = new WeakMap<Text, { uses: number; write?: TextWriter; sampler?: Sampler }>();

/** Writes what `text.write` writes; faster, if that is worth the code. */
export function writerOf(text: Text, isShared: boolean): TextWriter {
  if (!text.plan) return text.write;
  const state = prepared.get(text) ?? { uses: 0 };
  prepared.set(text, state);
  if (!isShared || (state.uses += 1) >= POPULAR) state.write ??= new RandomTextCompiler().compile(text);
  return state.write ?? text.write;
}

/** A pick from a table is a string already. */
function withWriters(text: Text): Text {
  const { plan, entries, draw } = text;
  if (plan?.kind === "choice") return choice(plan.options.map(withWriters), plan.weights);
  return (entries ?? draw) ? text : { ...text, write: writerOf(text, false) };
}

/** The same fake, with its strings made by such writers. */
export function withFastText(fake: BoundFake, isShared: boolean): BoundFake {
  const { text } = fake.sampler;
  if (!text || writerOf(text, isShared) === text.write) return fake;
  const state = prepared.get(text) as { sampler?: Sampler };
  return { site: fake.site, key: fake.key, sampler: (state.sampler ??= textSampler(withWriters(text))) };
}
