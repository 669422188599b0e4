import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT, run } from "../support/command.js";

/** Each line under `@ts-expect-error` must fail to compile, and no other may. */
const CONSUMER = `
  import { compile, compileRule, factory, generate, serialize } from "${join(ROOT, "dist/index.js")}";
  import type { DataGenerator, Factory, Json, RowsOptions } from "${join(ROOT, "dist/index.js")}";
  import { z } from "${join(ROOT, "node_modules/zod/index.js")}";
  import * as mini from "${join(ROOT, "node_modules/zod/mini/index.js")}";
  import { z as zod323 } from "${join(ROOT, "node_modules/zod-3.23/index.js")}";
  import { z as zod325 } from "${join(ROOT, "node_modules/zod-3.25/index.js")}";
  import { z as zod40 } from "${join(ROOT, "node_modules/zod-4.0/index.js")}";
  import { z as zod41 } from "${join(ROOT, "node_modules/zod-4.1/index.js")}";
  import * as v from "${join(ROOT, "node_modules/valibot/dist/index.mjs")}";
  import { type } from "${join(ROOT, "node_modules/arktype/out/index.js")}";
  import imported from "./config.json" with { type: "json" };

  interface User { id: string; plan: "free" | "pro"; address: { city: string; zip?: string } | null; tags: string[]; born: Date }
  const config = { schema: { id: { fake: ["uuid"] } } } as const;

  export const one: User = generate<User>(config);
  export const many: User[] = compile<User>(imported).generateBatch(2, null, { now: new Date(), variables: { a: 1 } });
  export const rows: User[] = [...compile<User>(config).rows(), ...compile<User[]>(config).rows({ limit: 1 })];
  export const table: User[] = [...compile<{ users: User[]; n: number[] }>(config).rows({ table: "users" })];
  const plain: DataGenerator = compile({ schema: [1, { a: null }] });
  export const untyped: Json[] = [...[1].map(plain.generate), ...[1].map(plain.at), ...plain.rows({} as RowsOptions)];
  export const answers: boolean[] = [{}].map(compileRule<boolean>({ "!": { var: "a" } }));
  export const chunks: Uint8Array[] = [...serialize(compile<User>(config), { format: "csv" })];

  const users: Factory<User> = factory<User>(config, { seed: 1 });
  export const built: User[] = [
    users.build({ address: { city: "Oslo" }, born: new Date() }, { variables: { age: 17 }, data: {}, now: "now" }),
    users.with({ plan: "pro", address: null }).build(),
    ...users.buildList(3, (index) => ({ id: String(index), plan: "free" })),
  ];
  export const blob = new Blob([...serialize(plain)]);
  export const fromInterface = users.build({}, { variables: one });
  export const loose: Json = factory(config).build({ any: new Date() }).id;

  const sized = z.object({ size: z.string().transform((text) => text.length) });
  export const inputs: string[] = [generate(sized).size, compile(sized).at(0).size, factory(sized).build({ size: "a" }).size];
  export const outputs: number[] = [
    generate(sized, { side: "output" }).size,
    compile(sized, { side: "output", seed: 1 }).at(0).size,
    factory(sized, { side: "output" }).build({ size: 1 }).size,
  ];
  export const dates: Date[] = [
    generate(mini.object({ at: mini.date() })).at,
    generate(zod323.object({ at: zod323.date() })).at,
    generate(zod323.object({ at: zod323.string().pipe(zod323.coerce.date()) }), { side: "output" }).at,
    generate(zod325.object({ at: zod325.date() })).at,
    generate(zod40.object({ at: zod40.date() })).at,
    generate(zod41.object({ at: zod41.date() })).at,
    generate(v.object({ at: v.date() })).at,
    generate(type({ at: "Date" })).at,
  ];

  // @ts-expect-error
  factory(sized, { side: "output" }).build({ size: "a" });
  // @ts-expect-error
  factory(zod323.object({ at: zod323.date() })).build({ at: 1 });
  // @ts-expect-error
  factory(sized).build({ size: 1 });
  // @ts-expect-error
  export const parsed = generate(JSON.parse("{}")).id;
  // @ts-expect-error
  export const notTyped = generate(config).id;
  // @ts-expect-error
  users.build({ plan: "gold" });
  // @ts-expect-error
  users.build({ address: { town: "Oslo" } });
  // @ts-expect-error
  users.build({ tags: [undefined] });
  // @ts-expect-error
  users.build({ born: {} });
  // @ts-expect-error
  users.with({ id: 1 });
  // @ts-expect-error
  users.buildList(2, (index) => ({ id: index }));
  // @ts-expect-error
  users.build({}, { varibles: {} });
  // @ts-expect-error
  serialize(plain, { format: "xml" });`;

test("results are typed, and a wrong override does not compile", () => {
  const cwd = folderWith({ "use.mts": CONSUMER, "config.json": { schema: [{ a: 1 }, { b: [2] }] } });
  const flags = "--strict --noEmit --skipLibCheck --module nodenext --lib es2022,dom --resolveJsonModule".split(" ");
  expect(run(join(ROOT, "node_modules/.bin/tsc"), [...flags, "use.mts"], { cwd })).toMatchObject({
    status: 0,
    stdout: "",
  });
});
