// All of a mock's collections, with what is kept of them between requests.
import { isObject, type Json } from "../../../operators/value/json.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import type { WriteRoom } from "../room.js";
import type { ApiCatalog } from "./catalog.js";
import { ApiCollection, type ApiRecord, type RecordOrigin } from "./collection.js";
import { conform, conformObject, pickMembers } from "./conform.js";
import { indexFor } from "./draws.js";
import { generateRecord } from "./generate.js";
import { createKeyBook } from "./keys.js";
import type { ApiWorld } from "./references.js";
import type { ApiResource } from "./resources.js";
import type { PathScope } from "./scope.js";

/** Collections without writes, and generated records, can be made again. */
const MOST_COLLECTIONS = 500;
const MOST_RECORDS = 2000;

export class ApiRecords implements ApiWorld {
  private readonly collections = new Map<string, ApiCollection>();
  private readonly remember: (id: string, make: () => Json) => Json;
  private mostCollections = MOST_COLLECTIONS;

  constructor(
    readonly catalog: ApiCatalog,
    private readonly room: WriteRoom,
  ) {
    this.remember = room.cache(MOST_RECORDS);
  }

  get hasWrites(): boolean {
    return this.room.version > 0;
  }

  /** `path` may have further values, after those that lead to the resource. */
  collectionOf(resource: ApiResource, path: PathScope = []): ApiCollection {
    const scope = path.slice(0, resource.node.parameters);
    const id = JSON.stringify([resource.node.path, resource.isSingle, ...scope.map(({ text }) => text)]);
    const known = this.collections.get(id);
    if (known) return known;
    const { draw, countOf, isSet } = this.catalog;
    const start = scope.length === 0 ? 0 : indexFor(id);
    const keys = createKeyBook(resource, countOf(resource), start, isSet(resource.key), draw);
    const make = (origin: RecordOrigin, depth: number): Json =>
      this.remember(`${id} ${depth} ${origin.key}`, () => generateRecord(resource, scope, origin, depth, this));
    const collection = new ApiCollection(resource, keys, start, make, this.room);
    this.collections.set(id, collection);
    return collection;
  }

  /** Call it between requests, when no collection is in use. */
  tidy(): void {
    if (this.collections.size < this.mostCollections) return;
    for (const [id, { hasWrites }] of this.collections) if (!hasWrites) this.collections.delete(id);
    this.mostCollections = 2 * this.collections.size + MOST_COLLECTIONS;
  }

  /** A record as another shape shows it. What only that shape has is generated. */
  view(shape: ApiShape, { value, index, isWritten }: ApiRecord, { shape: own }: ApiResource): Json {
    if (!isWritten && shape.identity === own?.identity) return value;
    const { draw } = this.catalog;
    const drawn = draw(shape, index);
    if (!isObject(value) || shape.members.size === 0) return conform(shape, value, drawn, { draw, index }) as Json;
    return conformObject(
      shape,
      value,
      pickMembers(drawn, (name) => !own?.members.has(name)),
      { draw, index },
    );
  }
}
