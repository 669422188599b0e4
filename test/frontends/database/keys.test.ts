import fc from "fast-check";
import { expect, test } from "vitest";
import { POSTGRES } from "../../../src/database/postgres/traits.js";
import { translateCatalog } from "../../../src/frontends/database/translate.js";
import { compile } from "../../../src/index.js";
import { runs } from "../../support/arbitraries.js";

/** Columns are written `name type`, with `?` if they may be NULL, and keys as `a,b` or `a,b>parent:x,y`. */
function tableOf([name, [columns, ...constraints]]) {
  const list = (text) => text.split(",");
  return {
    name,
    localName: name,
    checks: [],
    columns: columns.split(", ").map((text) => {
      const [name, type = "int4"] = text.replace("?", "").split(" ");
      return { name, type: { name: type, declared: type }, isNullable: text.includes("?"), isGenerated: false };
    }),
    keys: constraints
      .filter((text) => !text.includes(">"))
      .map((text, at) => ({ name: `${name}_${at}`, columns: list(text), isPrimary: at === 0, isLoose: false })),
    foreignKeys: constraints
      .filter((text) => text.includes(">"))
      .map((text) => {
        const [own, parent, theirs = "id"] = text.split(/[>:]/);
        return { name: text, columns: list(own), parent, parentColumns: list(theirs), isDeferrable: false };
      }),
  };
}

const tuples = (rows, columns) =>
  rows.map((row) => columns.map((name) => row[name] ?? null)).filter((values) => !values.includes(null));

/** Adds rows to `data`, and holds all of it to the schema. */
async function fill(schema, counts, data = {}, seed = 1) {
  const tables = Object.entries(schema).map(tableOf);
  const rowsOf = (name) => (data[name] ??= []);
  const contents = {
    count: async ({ name }) => rowsOf(name).length,
    values: async ({ name }, columns) =>
      [...new Set(tuples(rowsOf(name), columns).map((each) => JSON.stringify(each)))].map((each) => JSON.parse(each)),
    greatest: async ({ name }, column) => Math.max(...rowsOf(name).map((row) => row[column])),
  };
  const wished = typeof counts === "number" ? tables.map(({ name }) => [name, counts]) : Object.entries(counts);
  const wishes = { counts: new Map(wished), seed, now: Date.UTC(2026, 0) };
  const result = await translateCatalog({ traits: POSTGRES.schema, tables }, contents, wishes);
  const added = compile(result.config, { seed, strict: true }).generate();
  for (const [name, count] of wished) {
    if (!result.short.has(name) && !result.leftOut.has(name)) expect(added[name]).toHaveLength(count);
    rowsOf(name).push(...(added[name] ?? []));
  }
  for (const { name, columns, keys, foreignKeys } of tables) {
    const rows = rowsOf(name);
    const required = columns.filter(({ isNullable }) => !isNullable).map((column) => column.name);
    expect(tuples(rows, required), `NOT NULL in ${name}`).toHaveLength(rows.length);
    for (const key of keys) {
      const values = tuples(rows, key.columns).map(String);
      expect(new Set(values).size, key.name).toBe(values.length);
    }
    for (const key of foreignKeys) {
      const parents = new Set(tuples(rowsOf(key.parent), key.parentColumns).map(String));
      const orphans = tuples(rows, key.columns).filter((values) => !parents.has(String(values)));
      expect(orphans, `${name} ${key.name}`).toEqual([]);
    }
  }
  return { ...result, data };
}

const TENANT = "tenant>tenants";
const KINDS = {
  "one to many, one to one and a join table": {
    users: ["id, email text, code? text", "id", "email", "code"],
    profiles: ["user_id", "user_id", "user_id>users"],
    tags: ["id uuid, name text", "id", "name"],
    taggings: ["user_id, tag_id uuid", "user_id,tag_id", "user_id>users", "tag_id>tags"],
    by_mail: ["email text, flag bool", "email,flag", "email>users:email"],
  },
  "trees and lists": {
    staff: ["id, boss?", "id", "boss>staff"],
    folders: ["id uuid, parent uuid, name text", "id", "parent,name", "parent>folders"],
    steps: ["id, before?", "id", "before", "before>steps"],
  },
  "cycles of tables": {
    stores: ["id, manager", "id", "manager", "manager>clerks"],
    clerks: ["id, store", "id", "store>stores"],
    hens: ["id", "id", "id>eggs"],
    eggs: ["id", "id", "id>hens"],
  },
  "a tenant's id in two keys": {
    tenants: ["id uuid", "id"],
    projects: ["tenant uuid, id", "tenant,id", TENANT],
    members: ["tenant uuid, id uuid, boss? uuid", "tenant,id", TENANT, "tenant,boss>members:tenant,id"],
    tasks: [
      "tenant uuid, id, project, owner uuid",
      "id",
      TENANT,
      "tenant,project>projects:tenant,id",
      "tenant,owner>members:tenant,id",
    ],
    roles: [
      "tenant uuid, project, member uuid",
      "tenant,project,member",
      "tenant,project>projects:tenant,id",
      "tenant,member>members:tenant,id",
    ],
    notes: ["tenant uuid, project", TENANT, "tenant,project>projects:tenant,id"],
  },
  "a tenant whose owner is one of its users": {
    tenants: ["id, owner", "id", "id,owner>users:tenant,id"],
    users: ["id, tenant", "id", "tenant,id", TENANT],
    teams: ["tenant, id, lead", "tenant,id", TENANT, "tenant,lead>players:tenant,id"],
    players: ["tenant, id, team", "tenant,id", TENANT, "tenant,team>teams:tenant,id"],
  },
  "a tenant's one row of settings": {
    tenants: ["id", "id"],
    plans: ["tenant, id", "tenant,id", TENANT],
    settings: ["tenant, plan", "tenant", TENANT, "tenant,plan>plans:tenant,id"],
  },
  "a shared column that no table of its own has": {
    accounts: ["region text, id, parent?", "region,id", "region,parent>accounts:region,id"],
    banks: ["region text, id", "region,id"],
    transfers: [
      "region text, payer, payee, bank",
      "region,payer>accounts:region,id",
      "region,payee>accounts:region,id",
      "region,bank>banks:region,id",
    ],
  },
};

test.each(Object.entries(KINDS))("%s: every table gets its rows", async (_, schema) => {
  const { short, leftOut } = await fill(schema, 30);
  expect([...short, ...leftOut]).toEqual([]);
});

test.each(Object.entries(KINDS))("%s: keys hold for any counts, also when rows are added", async (_, schema) => {
  const some = (min) =>
    fc.record(Object.fromEntries(Object.keys(schema).map((name) => [name, fc.integer({ min, max: 14 })])));
  await fc.assert(
    fc.asyncProperty(some(1), some(-14), fc.nat(99), async (first, second, seed) => {
      const { data } = await fill(schema, first, {}, seed);
      await fill(schema, Object.fromEntries(Object.entries(second).filter(([, count]) => count > 0)), data, seed);
    }),
    runs(200),
  );
});

test("a tree has parents before their children, and tenants have several rows", async () => {
  const { staff } = (await fill(KINDS["trees and lists"], 30)).data;
  expect(staff.filter(({ id, boss }) => boss !== null && boss < id)).toHaveLength(29);
  const { members } = (await fill(KINDS["a tenant's id in two keys"], 30)).data;
  expect(new Set(members.map(({ tenant }) => tenant)).size).toBe(10);
  expect(members.filter(({ boss }) => boss !== null)).toHaveLength(20);
});

test("a table whose keys allow fewer rows gets fewer, and one without a parent none", async () => {
  const schema = {
    flags: ["isOn bool", "isOn"],
    needs: ["id, other", "id", "other>others"],
    wants: ["id, other?", "id", "other>others"],
    others: ["id", "id"],
  };
  const { data, short, leftOut } = await fill(schema, { flags: 5, needs: 5, wants: 5 });
  expect([data.flags.length, data.needs.length, data.wants.length]).toEqual([2, 0, 5]);
  expect([...short]).toEqual([["flags", "its key flags_0 allows no more"]]);
  expect([...leftOut]).toEqual([["needs", "it needs a row of others, which has none"]]);
});
