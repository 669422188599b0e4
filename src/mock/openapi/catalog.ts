// What is known of a document's resources. It holds no records, and is worked out as it is asked for.
import { FakelogicError } from "../../../operators/errors.js";
import { didYouMean, nearest } from "../../../operators/suggest.js";
import { listNames, quoteName } from "../../../operators/value/describe.js";
import type { MockSettings } from "../options.js";
import type { ShapeDraw } from "./draws.js";
import { areAlike } from "./envelopes.js";
import { type ApiLink, linksOf } from "./links.js";
import { nounAt, type PathNode } from "./paths.js";
import { type ApiResource, describeCollection, describeSingle } from "./resources.js";

export interface ApiCatalog {
  readonly draw: ShapeDraw;
  collectionAt(node: PathNode): ApiResource;
  singleAt(node: PathNode): ApiResource;
  linksOf(resource: ApiResource): readonly ApiLink[];
  /** The collection that keeps a path's records. With `link`, they are those that refer to the path's parent. */
  homeOf(node: PathNode): { readonly resource: ApiResource; readonly link?: ApiLink };
  countOf(resource: ApiResource): number;
  /** Whether the option `fields` may set a member of this name. */
  isSet(name: string | undefined): boolean;
}

const USUAL_COUNT = 25;

function remembering<Key, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as Value;
  };
}

function checkRowNames(nodes: readonly PathNode[], rows: MockSettings["rows"]): void {
  const names = [
    ...new Set(nodes.filter(({ item, endpoints }) => item ?? endpoints.has("GET")).map(({ name }) => name)),
  ];
  const unknown = [...rows.keys()].find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const ending = didYouMean(nearest(unknown, names), `A collection is called as its path ends: ${listNames(names)}.`);
  throw new FakelogicError("InvalidConfig", `There is no collection ${quoteName(unknown)}${ending}`);
}

export function createCatalog(nodes: readonly PathNode[], draw: ShapeDraw, settings: MockSettings): ApiCatalog {
  checkRowNames(nodes, settings.rows);
  const collectionAt = remembering((node: PathNode) => describeCollection(node, draw));
  const shallowestFirst = nodes
    .filter(({ parameters, item, endpoints }) => parameters === 0 && (item ?? endpoints.has("GET")))
    .sort((a, b) => Number(!a.item) - Number(!b.item) || a.path.length - b.path.length);
  const byNoun = new Map(shallowestFirst.toReversed().map((node) => [nounAt(node), node]));

  function topCollection(noun: string): ApiResource | undefined {
    const node = byNoun.get(noun);
    return node && collectionAt(node);
  }

  const links = remembering((resource: ApiResource) => linksOf(resource, topCollection));

  function homeOf(node: PathNode): ReturnType<ApiCatalog["homeOf"]> {
    const own = collectionAt(node);
    const holdsSame = (other: ApiResource | undefined): other is ApiResource =>
      other?.shape !== undefined && (!own.shape || areAlike(own.shape, other.shape));
    const { parent } = node;
    if (parent?.isParameter && parent.parent && node.parameters === 1) {
      const [top, owner] = [topCollection(nounAt(node)), collectionAt(parent.parent)];
      const link = holdsSame(top) && links(top).find(({ target, isList }) => target === owner && !isList);
      if (top && link && (own.key ?? top.key) === top.key) return { resource: top, link };
    }
    // Such as `/pets/search`.
    const above =
      parent?.item && !parent.isParameter && !node.item && !node.isParameter ? collectionAt(parent) : undefined;
    return { resource: own.shape && holdsSame(above) ? above : own };
  }

  const setNames = Object.keys(settings.options.fields ?? {}).map((name) => name.split(".").at(-1));
  return {
    draw,
    collectionAt,
    singleAt: remembering(describeSingle),
    linksOf: links,
    homeOf: remembering(homeOf),
    countOf: ({ node, isSingle }) => (isSingle ? 0 : (settings.rows.get(node.name) ?? settings.count ?? USUAL_COUNT)),
    isSet: (name) => setNames.includes(name),
  };
}
