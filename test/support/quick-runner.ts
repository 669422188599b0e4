import { TestRunner } from "vitest";

function dropLongTests(suite) {
  for (const task of suite.tasks) if (task.type === "suite") dropLongTests(task);
  suite.tasks = suite.tasks.filter((task) =>
    task.type === "suite" ? task.tasks.length > 0 : !task.tags?.includes("long"),
  );
}

/** Leaves out the tests tagged `long`, so that a skipped test always means a missing program. */
export default class QuickRunner extends TestRunner {
  onCollected(files) {
    files.forEach(dropLongTests);
  }
}
