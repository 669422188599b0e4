import { recordsOf } from "../../engine/records.js";
import { Runtime } from "../../engine/runtime.js";
import type { Loaded } from "../../library/load.js";
import { type HttpRefusal, jsonAnswer, type MockAnswer, plainRefusal, withCause } from "../answer.js";
import type { MockSettings } from "../options.js";
import type { WriteRoom } from "../room.js";
import type { MockRoute, MockSite } from "../router.js";
import { describeTables } from "./describe.js";
import * as handlers from "./handlers.js";
import type { MockTables } from "./joins.js";
import { MockTable, type TableDescription } from "./table.js";

type TableRoute = [method: string, path: string, handle: handlers.TableHandler];

/** json-server answers all that it does not have with an empty object. */
function refuse(refusal: HttpRefusal): MockAnswer {
  return [404, 405].includes(refusal.status) ? withCause(jsonAnswer(404, {}), refusal) : plainRefusal(refusal);
}

function routesOf({ isSingle }: TableDescription, children: ReadonlySet<string>): TableRoute[] {
  const row = isSingle ? "" : "/{id}";
  const own: TableRoute[] = [
    ["POST", "", handlers.addRow],
    ["GET", row, handlers.showRow],
    ["PUT", row, handlers.changeRow(false)],
    ["PATCH", row, handlers.changeRow(true)],
  ];
  if (isSingle) return own;
  const nested = [...children].flatMap((child): TableRoute[] => [
    ["GET", `${row}/${child}`, handlers.listChildren(child)],
    ["POST", `${row}/${child}`, handlers.createChild(child)],
  ]);
  return [["GET", "", handlers.listRows], ...own, ["DELETE", row, handlers.deleteRow], ...nested];
}

function withCounts(loaded: Loaded, { count, rows }: MockSettings): Runtime {
  const runtime = new Runtime(loaded);
  const lists = [...runtime.layout.tables].filter(([, { node }]) => node.kind === "repeat");
  const counts = [...(count === undefined ? [] : lists.map(([name]) => [name, count] as const)), ...rows];
  return counts.length > 0 ? runtime.withRowCounts(counts) : runtime;
}

/** Each table is a collection, with json-server's routes. A source without tables has one record. */
export function prepareTables(loaded: Loaded, settings: MockSettings): (room: WriteRoom) => MockSite {
  const runtime = withCounts(loaded, settings);
  if (runtime.layout.kind === "records") {
    const answer = (): MockAnswer => jsonAnswer(200, recordsOf(runtime).at(0, null, runtime.settings.now));
    return () => ({ routes: [{ method: "GET", path: "/", answer }], basePaths: [], refuse });
  }
  const { descriptions, relations } = describeTables(runtime);
  return (room) => {
    const opened = new Map<string, MockTable>();
    const tables: MockTables = {
      relations,
      get(name) {
        const description = descriptions.get(name);
        if (description && !opened.has(name)) opened.set(name, new MockTable(description, room));
        return opened.get(name);
      },
    };
    const routes = [...descriptions].flatMap(([name, description]) => {
      const children = relations.to(name).map(({ child }) => child);
      return routesOf(description, new Set(children)).map(([method, path, handle]): MockRoute => ({
        method,
        path: `/${name}${path}`,
        answer: (request) => handle(tables.get(name) as MockTable, request, tables),
      }));
    });
    return { routes, basePaths: [], refuse };
  };
}
