import fc from "fast-check";
import { expect, test } from "vitest";
import { POSTGRES } from "../../../src/database/postgres/traits.js";
import { translateCatalog } from "../../../src/frontends/database/translate.js";
import { compile } from "../../../src/index.js";
import { runs } from "../../support/arbitraries.js";

/** Columns are written `name type`, with `?` if they may be NULL. Keys are `a,b`, the first primary, or `a>parent`. */
function tableOf([name, [columns, ...constraints]]) {
  const [localName, schema = "public"] = name.split(".").reverse();
  return {
    name,
    schema,
    localName,
    checks: [],
    columns: columns.split(", ").map((text) => {
      const [name, type = "int4"] = text.replace("?", "").split(" ");
      return { name, type: { name: type, declared: type }, isNullable: text.includes("?"), isGenerated: false };
    }),
    keys: constraints
      .filter((text) => !text.includes(">"))
      .map((text, at) => ({ name: `${name}_${at}`, columns: text.split(","), isPrimary: at === 0, isLoose: false })),
    foreignKeys: constraints
      .filter((text) => text.includes(">"))
      .map((text) => {
        const [own, parent, theirs = "id"] = text.split(/[>:]/);
        return { name: text, columns: own.split(","), parent, parentColumns: theirs.split(","), isDeferrable: false };
      }),
  };
}

const tuples = (rows = [], columns) =>
  rows.map((row) => columns.map((name) => row[name] ?? null)).filter((values) => !values.includes(null));

function translate(tables, counts, data = {}, unlinked = undefined) {
  const contents = {
    count: async ({ name }) => data[name]?.length ?? 0,
    values: async ({ name }, columns) => [
      ...new Map(tuples(data[name], columns).map((row) => [String(row), row])).values(),
    ],
    greatest: async ({ name }, column) => Math.max(...tuples(data[name], [column]).flat()),
  };
  return translateCatalog({ traits: POSTGRES.schema, tables }, contents, { counts, unlinked, seed: 1, now: 0 });
}

const KEYED = (names, type = "int4") =>
  Object.fromEntries(names.split(" ").map((name) => [name, [`id ${type}`, "id"]]));

test.each([
  ["posts", "user_id", KEYED("users"), "users"],
  ["Post", "userId text", KEYED("User", "text"), "User"],
  ["Album", "ArtistId", { Artist: ["ArtistId", "ArtistId"] }, "Artist"],
  ["album", "artistid", { artist: ["artistid", "artistid"] }, "artist"],
  ["posts", "id_user uuid", KEYED("users", "uuid"), "users"],
  ["posts", "user_uuid uuid", { users: ["id, uuid uuid", "id", "uuid"] }, "users"],
  ["salaries", "emp_no", { employees: ["emp_no", "emp_no"] }, "employees"],
  ["cities", "country_code text", { countries: ["code text", "code"] }, "countries"],
  ["film", "original_language_id", KEYED("language"), "language"],
  ["links", "issue_from_id", KEYED("issues"), "issues"],
  ["pets", "person_id", KEYED("people"), "people"],
  ["toys", "child_id", KEYED("children"), "children"],
  ["runs", "analysis_id", KEYED("analyses"), "analyses"],
  ["teams", "org_id", KEYED("organisations"), "organisations"],
  ["issues", "category_id", KEYED("issue_categories news_categories"), "issue_categories"],
  ["lists", "account_id", KEYED("list_accounts accounts"), "accounts"],
  ["wp_comments", "comment_post_ID", KEYED("wp_posts old_posts"), "wp_posts"],
  ["sessions", "access_token_id", KEYED("oauth_access_tokens"), "oauth_access_tokens"],
  ["b.posts", "user_id", KEYED("a.users b.users users"), "b.users"],
  ["posts", "user_id", KEYED("auth.users"), "auth.users"],
  ["posts", "author_id", KEYED("auth_user"), "auth_user"],
  ["books", "author_id", KEYED("users authors"), "authors"],
  ["posts", "created_by", KEYED("users"), "users"],
  ["employees", "reports_to?", {}, "employees"],
  ["folders", "parent_id?", {}, "folders"],
  ["users", "stripe_customer_id text", KEYED("customers", "text"), undefined],
  ["posts", "github_user_id", KEYED("users"), undefined],
  ["posts", "acme_user_id text", KEYED("users", "text"), undefined],
  ["posts", "external_id", KEYED("externals_log users"), undefined],
  ["posts", "user_id uuid", KEYED("users"), undefined],
  ["posts", "tag_ids text", KEYED("tags", "text"), undefined],
  ["posts", "sort_by text", KEYED("users", "text"), undefined],
  ["posts", "type_id", KEYED("badge_types hook_types"), undefined],
  ["orders", "order_id", {}, undefined],
  ["posts", "user_id", KEYED("a.users b.users"), undefined],
])("%s.%s among %j refers to %s", async (table, column, others, parent) => {
  const tables = Object.entries({ ...others, [table]: [`id, ${column}`, "id"] }).map(tableOf);
  const { inferred } = await translate(tables, new Map(tables.map(({ name }) => [name, 3])));
  expect(inferred.map((each) => each.parent)).toEqual(parent ? [parent] : []);
});

test("Prisma's join tables refer to the tables in their names", async () => {
  const join = ["A, B", "A,B"];
  const tables = Object.entries({ ...KEYED("Post PostTag User"), _PostToPostTag: join, _UserFollows: join }).map(
    tableOf,
  );
  const { inferred } = await translate(tables, new Map(tables.map(({ name }) => [name, 3])));
  expect(inferred.map(({ parent }) => parent)).toEqual(["Post", "PostTag", "User", "User"]);
});

const SCHEMAS = {
  "unique keys": {
    users: ["id, email text", "id", "email"],
    profiles: ["user_id", "user_id"],
    tags: ["id uuid, name text, owner_id?", "id", "name", "owner_id"],
    taggings: ["user_id, tag_id uuid", "user_id,tag_id", "tag_id>tags"],
    votes: ["id, votable_type text, votable_id, user_id", "id", "votable_type,votable_id,user_id"],
    folders: ["id, parent_id?, is_open bool", "id", "parent_id,is_open"],
  },
  cycles: {
    stores: ["id, clerk_id, is_open bool", "id", "clerk_id,is_open"],
    clerks: ["id, store_id, is_new bool, parent_id?, root_id", "id", "store_id,is_new"],
    hens: ["egg_id", "egg_id"],
    eggs: ["hen_id", "hen_id"],
    lands: ["code text, town_code text, name text", "code", "town_code,name"],
    towns: ["code text, land_code text", "code", "land_code", "land_code>lands:code"],
  },
  "a shared column": {
    tenants: ["id", "id"],
    projects: ["tenant_id, id", "tenant_id,id"],
    members: ["tenant_id, id, parent_id?", "tenant_id,id"],
    roles: [
      "tenant_id, a, b",
      "tenant_id,a,b",
      "tenant_id,a>projects:tenant_id,id",
      "tenant_id,b>members:tenant_id,id",
    ],
  },
};

test.each(Object.entries(SCHEMAS))("%s: relations hold or are given up, and cost no row", async (_, schema) => {
  const tables = Object.entries(schema).map(tableOf);
  const some = (min) =>
    fc.tuple(...tables.map(({ name }) => fc.tuple(fc.constant(name), fc.integer({ min, max: 12 }))));
  async function add(counts, data) {
    const { config, inferred } = await translate(tables, new Map(counts), data);
    const plain = await translate(tables, new Map(counts), data, new Set(Object.keys(schema)));
    const added = compile(config, { seed: 1, strict: true }).generate();
    for (const name of Object.keys(added)) data[name] = [...(data[name] ?? []), ...added[name]];
    for (const [name, count] of counts)
      if (count > 0 && !plain.short.has(name) && !plain.leftOut.has(name))
        expect(added[name], name).toHaveLength(count);
    for (const { name, keys } of tables) {
      for (const key of keys) {
        const values = tuples(data[name], key.columns).map(String);
        expect(new Set(values).size, key.name).toBe(values.length);
      }
    }
    for (const { table, column, parent, parentColumn } of inferred.filter(({ problem }) => !problem))
      expect(tuples(data[parent], [parentColumn])).toEqual(expect.arrayContaining(tuples(added[table], [column])));
    return data;
  }
  await fc.assert(
    fc.asyncProperty(some(0), some(-6), async (first, second) => void (await add(second, await add(first, {})))),
    runs(60),
  );
});
