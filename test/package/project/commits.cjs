// An application with its own copy of SQLite, which calls the library on a WAL file and then goes on writing.
const { execFileSync } = require("node:child_process");
const { setTimeout } = require("node:timers/promises");

const DRIVER = require.resolve("@photostructure/sqlite");

/** Gives the rows of `log`. On closing it removes the WAL, unless the application still has its locks. */
function inAnotherProcess(path, sql = "") {
  const program = `
    const [driver, path, sql] = process.argv.slice(1);
    const file = new (require(driver).DatabaseSync)(path);
    file.exec(sql);
    process.stdout.write(String(file.prepare("SELECT count(*) n FROM log").get().n));
    file.close();`;
  return Number(execFileSync(process.execPath, ["-e", program, DRIVER, path, sql]));
}

function open(path) {
  const { DatabaseSync } = process.getBuiltinModule("node:sqlite") ?? require(DRIVER);
  const file = new DatabaseSync(path);
  file.exec("PRAGMA synchronous = OFF; SELECT * FROM log");
  return file;
}

/** Opens the file `when` ("before" or "after") the call, commits 300 rows, and gives how many another process sees. */
module.exports = async (call, path, when) => {
  inAnotherProcess(path, "PRAGMA journal_mode = WAL; CREATE TABLE users (name TEXT); CREATE TABLE log (n)");
  const early = when === "before" && open(path);
  await call(path, { tables: ["users"] });
  const file = early || open(path);
  file.exec("INSERT INTO log VALUES (1)");
  // A driver may close its file only when it is collected.
  globalThis.gc?.();
  await setTimeout(20);
  inAnotherProcess(path);
  for (let n = 2; n <= 300; n += 1) file.exec(`INSERT INTO log VALUES (${n})`);
  const seen = inAnotherProcess(path);
  file.close();
  return seen;
};
