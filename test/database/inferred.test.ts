import { describe, expect, test } from "vitest";
import { load, seed, translateDatabase } from "../../src/database/index.js";
import { compile } from "../../src/index.js";
import { fakelogic } from "../support/command.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";
import { sqliteWith } from "../support/sqlite.js";

const ID = "id INTEGER PRIMARY KEY";
const USERS = `CREATE TABLE users (${ID}, name TEXT);`;
const BLOG = `${USERS} CREATE TABLE posts (${ID}, title TEXT, user_id INT NOT NULL, editor_id INT);`;
const RAILS = "CREATE TABLE ar_internal_metadata (key TEXT PRIMARY KEY, value TEXT);";
const LARAVEL = `CREATE TABLE migrations (${ID}, migration TEXT, batch INT);`;

/** Seeds, and holds each relation that the result names to the rows. */
async function seeded(schema, options = {}) {
  const database = sqliteWith(schema);
  const result = await seed(database.path, { seed: 1, ...options });
  for (const { table, column, parent, parentColumn } of result.relations ?? []) {
    const strays = `SELECT "${column}" FROM "${table}" WHERE "${column}" <> 0 AND "${column}" NOT IN (SELECT "${parentColumn}" FROM "${parent}")`;
    expect(database.query(strays), `${table}.${column}`).toEqual([]);
  }
  const relations = (result.relations ?? []).map(({ table, column, parent }) => `${table}.${column}>${parent}`).sort();
  const dangling = result.notes.filter(({ kind }) => kind === "dangling").map(({ message }) => message);
  const distinct = (table, column) => database.query(`SELECT DISTINCT "${column}" FROM "${table}"`).flat();
  return { ...database, result, relations, dangling, distinct };
}

test(
  "the command counts the relations, `translate` names them, and its config gives the same rows",
  { tags: "long" },
  async () => {
    const [first, second] = [sqliteWith(BLOG), sqliteWith(BLOG)];
    const { stderr } = fakelogic(["translate", first.path]);
    expect(stderr).toContain("note: Inferred `posts.editor_id` -> `users.id`.");
    await load(compile(await translateDatabase(first.path, { seed: 1 })), first.path);
    expect(fakelogic(["seed", second.path, "--seed", "1"]).stderr).toContain("Inferred 2 relations");
    expect(second.query("SELECT * FROM posts")).toEqual(first.query("SELECT * FROM posts"));
  },
);

test("a run is not widened, and a note names the columns that then point nowhere", async () => {
  const { counts, relations, dangling, distinct } = await seeded(BLOG, { tables: ["posts"], strict: true });
  expect([counts("users", "posts"), relations, distinct("posts", "editor_id")]).toEqual([[0, 10], [], [null]]);
  expect(dangling).toEqual([
    "`posts.user_id` (users has no rows), `posts.editor_id` (users has no rows) point nowhere.",
  ]);
});

test("existing rows serve as parents, and can be replaced", async () => {
  const { path, distinct } = await seeded(`${BLOG} INSERT INTO users (id) VALUES (500), (700)`);
  expect(distinct("posts", "user_id").sort()).toEqual([500, 700]);
  expect((await seed(path, { tables: ["users"], replace: true })).tables).toEqual([{ name: "users", rows: 10 }]);
});

test("an integer id without a parent is NULL or its default of 0, which is also a tree's root", async () => {
  const { distinct, query } = await seeded(`CREATE TABLE pages (${ID}, github_id INT, theme_id INT NOT NULL DEFAULT 0,
    page_parent INT NOT NULL DEFAULT 0, external_id TEXT NOT NULL)`);
  expect([distinct("pages", "github_id"), distinct("pages", "theme_id")]).toEqual([[null], [0]]);
  expect(distinct("pages", "external_id")).toHaveLength(10);
  expect(query("SELECT id FROM pages WHERE page_parent = 0 OR page_parent >= id")).toEqual([[1]]);
});

test.each([
  ["a unique column", "user_id INT NOT NULL UNIQUE", /too few rows/],
  ["a key with few values", "user_id INT NOT NULL, is_on BOOLEAN NOT NULL, UNIQUE (user_id, is_on)", /too few rows/],
  ["a check on its values", "user_id INT NOT NULL CHECK (user_id > 1000)", /a check limits/],
  [
    "a check on a pair",
    "user_id INT NOT NULL, friend_id INT NOT NULL, CHECK (user_id < friend_id), UNIQUE (user_id, friend_id)",
    /nowhere/,
  ],
])("a relation yields to %s, and the table gets all its rows", async (_, columns, note) => {
  const { counts, dangling } = await seeded(`${USERS} CREATE TABLE t (${columns})`, { rows: { users: 4, t: 12 } });
  expect(counts("t")).toEqual([12]);
  expect(dangling).toEqual([expect.stringMatching(note)]);
});

test("relations meet keys and checks where they can", async () => {
  const { relations, result } = await seeded(`${BLOG}
    CREATE TABLE profiles (user_id INTEGER PRIMARY KEY, bio TEXT);
    CREATE TABLE follows (follower_id INT NOT NULL CHECK (follower_id > 0), followed_id INT NOT NULL,
      CHECK (follower_id <> followed_id), PRIMARY KEY (follower_id, followed_id));
    CREATE TABLE flags (user_id INT, post_id INT, CHECK ((user_id IS NULL) <> (post_id IS NULL)))`);
  expect([relations.length, result.notes]).toEqual([7, []]);
});

test("a table that refuses its relations is filled without them, and one that must be bare keeps them", async () => {
  const refusing = (condition) => `${USERS} CREATE TABLE posts (${ID}, title TEXT, user_id INT NOT NULL DEFAULT 0);
    CREATE TRIGGER t BEFORE INSERT ON posts WHEN ${condition} BEGIN SELECT RAISE(ABORT, 'no'); END`;
  const unlinked = await seeded(refusing("new.user_id IN (SELECT id FROM users)"));
  expect([unlinked.counts("posts"), unlinked.dangling]).toEqual([
    [10],
    [expect.stringMatching(/posts.user_id.*refused/)],
  ]);
  expect((await seeded(refusing("new.title NOT NULL"))).relations).toEqual(["posts.user_id>users"]);
});

test("a parent that is left out takes no child along", async () => {
  const { counts, dangling } = await seeded(`
    CREATE TABLE users (${ID}, team_id INT NOT NULL REFERENCES teams); CREATE TABLE teams (${ID}, owner_id INT); CREATE TABLE posts (user_id INT NOT NULL);
    CREATE TRIGGER t BEFORE INSERT ON users BEGIN SELECT RAISE(ABORT, 'no'); END`);
  expect(counts("users", "teams", "posts")).toEqual([0, 10, 10]);
  expect(dangling).toEqual([expect.stringMatching(/teams.owner_id.*left out/), expect.stringMatching(/posts.user_id/)]);
});

describe("a polymorphic pair", () => {
  const COMMENTS = `CREATE TABLE blog_posts (id UUID PRIMARY KEY, title TEXT); CREATE TABLE tags (id UUID PRIMARY KEY);
    CREATE TABLE comments (${ID}, commentable_type TEXT, commentable_id UUID, type TEXT);`;

  test.each([
    [RAILS, "BlogPost"],
    [LARAVEL, "App\\Models\\BlogPost"],
  ])("has the framework's spelling: %s", async (tables, spelling) => {
    const { relations, distinct } = await seeded(COMMENTS + tables);
    expect([relations, distinct("comments", "commentable_type")]).toEqual([
      ["comments.commentable_id>blog_posts"],
      [spelling],
    ]);
    expect(distinct("comments", "commentable_id")).not.toContain(null);
  });

  test("is NULL in both columns without rows to point at", async () => {
    const { query } = await seeded(COMMENTS + RAILS, { tables: ["comments"] });
    expect(query("SELECT DISTINCT commentable_type, commentable_id, type FROM comments")).toEqual([[null, null, null]]);
  });

  test("follows a check's list, a counter and a role", async () => {
    const { relations, distinct } = await seeded(`${BLOG} ${RAILS} CREATE TABLE photos (${ID}, likes_count INT);
      CREATE TABLE likes (likeable_type TEXT, likeable_id INT); CREATE TABLE keys (owner_type TEXT, owner_id INT);
      CREATE TABLE pins (thing_type TEXT CHECK (thing_type IN ('photo', 'other')), thing_id INT)`);
    expect(relations).toEqual(
      expect.arrayContaining(["likes.likeable_id>photos", "keys.owner_id>users", "pins.thing_id>photos"]),
    );
    expect(distinct("pins", "thing_type")).toEqual(["photo"]);
  });

  test.each(["", "INSERT INTO django_content_type VALUES (7, 'auth', 'gone'), (8, 'blog', 'post')"])(
    "of Django's names a content type: %s",
    async (rows) => {
      const { query } = await seeded(`CREATE TABLE blog_post (${ID}, title TEXT);
        CREATE TABLE django_content_type (${ID}, app_label TEXT NOT NULL, model TEXT NOT NULL, UNIQUE (app_label, model));
        CREATE TABLE django_comments (${ID}, content_type_id INT REFERENCES django_content_type, object_pk TEXT); ${rows}`);
      const joined = `SELECT count(*) FROM django_comments JOIN django_content_type t ON t.id = content_type_id
        JOIN blog_post p ON CAST(p.id AS TEXT) = object_pk WHERE app_label = 'blog' AND model = 'post'`;
      expect(query(joined)).toEqual([[10]]);
    },
  );
});

test("in Rails, a column may mean the existing rows of one class", async () => {
  const { distinct } =
    await seeded(`${RAILS} CREATE TABLE options (${ID}, type TEXT); CREATE TABLE tasks (${ID}, color_id INT NOT NULL);
    INSERT INTO options VALUES (1, 'TaskSize'), (2, 'TaskColor'), (3, 'TagColor')`);
  expect(distinct("tasks", "color_id")).toEqual([2]);
});

test("the rows of a nested set are roots, so that its ranges agree with its parents", async () => {
  const { query } = await seeded(`CREATE TABLE pages (${ID}, parent_id INT, root_id INT, lft INT, rgt INT)`, {
    count: 2,
  });
  expect(query("SELECT * FROM pages")).toEqual([
    [1, null, 1, 1, 2],
    [2, null, 2, 3, 4],
  ]);
});

describe.skipIf(lacksPostgres)("in PostgreSQL", () => {
  const create = usePostgres();

  test("relations form cycles with declared keys, and need no right to read a parent", { tags: "long" }, async () => {
    const database = await create(`CREATE SCHEMA secret; CREATE TABLE secret.plans (id int PRIMARY KEY);
      CREATE TABLE teams (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), owner_id uuid NOT NULL, plan_id int);
      CREATE TABLE users (id uuid PRIMARY KEY, team_id uuid NOT NULL REFERENCES teams);
      GRANT ALL ON teams, users TO seeder`);
    const { notes } = await seed(database.seederUrl, { seed: 1, schemas: ["public"] });
    expect(await database.query("SELECT count(*)::int FROM teams JOIN users u ON u.id = owner_id")).toEqual([[10]]);
    expect(notes).toMatchObject([{ table: "teams", kind: "dangling" }]);
  });
});
