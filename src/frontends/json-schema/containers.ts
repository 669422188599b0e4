import { traced } from "../origins.js";
import { buildArray } from "./arrays.js";
import { type Builder, type Built, type Failure, isBuilt, lastPointer, type RecordPlace } from "./builder.js";
import { type Conjunction, signatureOf } from "./conjunction.js";
import { buildObject } from "./objects.js";
import { intoContainer, stateOf } from "./steering/paths.js";

/** The room that a schema has within itself, which is what ends recursion. */
const RECURSIVE_ROOM = 4;
/** What was built for another place serves down to this depth. */
const DEEPEST_REUSE = 16;
export const DEEPEST_VALUE = 24;

interface EarlierBuild {
  readonly room: number;
  readonly outcome: Built | Failure;
}

function canReuse({ room, outcome }: EarlierBuild, place: RecordPlace): boolean {
  if (!isBuilt(outcome)) return !outcome.isCut || (room >= place.room && place.room > 0);
  if (room === place.room) return true;
  return (room > place.room || !outcome.isCut) && place.depth + outcome.height <= DEEPEST_REUSE;
}

type ContainerBuilder = (type: "object" | "array", all: Conjunction, place: RecordPlace) => Built | Failure;

/** Builds objects and lists. It shares those that come again, and unrolls those that hold themselves. */
export function createContainerBuilder(builder: Builder): ContainerBuilder {
  const { origins, names } = builder.notes;
  const earlier = new Map<string, EarlierBuild[]>();
  /** The containers around the one that is being built: each by its signature, and by that with its room. */
  const underWay = new Set<string>();

  return (type, all, outer) => {
    const given = all.find(({ name }) => name !== undefined)?.name;
    const title = outer.depth === 0 ? all[0].title : undefined;
    const name = given ?? title ?? outer.name;
    const path = intoContainer(outer.path, all);
    const signature = `${signatureOf(all)} ${name} ${stateOf(path)}`;
    const mostRoom = underWay.has(signature) ? RECURSIVE_ROOM : Infinity;
    const room = Math.max(0, Math.min(outer.room, mostRoom));
    const place = { name, depth: outer.depth, room, path };
    const known = earlier.get(signature)?.find((build) => canReuse(build, place));
    if (known) return known.outcome;

    const marks = [signature, `${room} ${signature}`].filter((mark) => !underWay.has(mark));
    if (marks.length === 0 || place.depth > DEEPEST_VALUE)
      return { pointer: lastPointer(all), reason: "what it requires nests too deep, or without end", isCut: true };
    for (const mark of marks) underWay.add(mark);
    const outcome = type === "object" ? buildObject(all, place, builder) : buildArray(all, place, builder);
    for (const mark of marks) underWay.delete(mark);

    if (isBuilt(outcome)) {
      traced(origins, lastPointer(all), outcome.value);
      names.set(outcome.value as object, { name, isGiven: given !== undefined });
    }
    earlier.set(signature, [...(earlier.get(signature) ?? []), { room, outcome }]);
    return outcome;
  };
}
