import { FakelogicError } from "../errors.js";
import type { Key } from "../random/key.js";
import { mix } from "../random/mix.js";
import type { Run } from "../run.js";
import { quoteName } from "../value/describe.js";
import { shuffled, unshuffled } from "./shuffle.js";

// The children stand in a line, which is cut into one run for each parent. Each cut lies near its even place, and
// is worked out from its number alone. So a parent finds its children, and a child its parent, with no scan.

/** Finding a cut or a child takes as long as this many values. */
const DEAL_COST = 6;

/** How the rows of one table are dealt out to those of another. */
export interface Deal {
  readonly key: Key;
  readonly parentName: string;
  readonly children: number;
  readonly parents: number;
  /** The children that each parent gets, as far as there are enough. */
  readonly least: number;
  readonly isShuffled: boolean;
  /** Row n of both tables is in lane n modulo this, and each lane is dealt by itself. */
  readonly lanes: number;
}

/** The lane of one row, in this record. */
interface Lane {
  readonly key: Key;
  readonly children: number;
  readonly parents: number;
  readonly least: number;
  /** The row's place in it, from 0. */
  readonly place: number;
  /** The number of the row at a place. */
  readonly rowAt: (place: number) => number;
}

/** No parent gets more children than this. */
export const mostChildren = (children: number, parents: number): number => Math.ceil((2 * children) / parents);

function laneOf(run: Run, deal: Deal, row: number): Lane {
  run.spendValues(DEAL_COST);
  const lane = (row - 1) % deal.lanes;
  // Both tables must see the same cuts, whatever `gen.seed` stands around either.
  run.position.save();
  run.moveToRecord();
  const { a, b, c, d } = run.open(deal.key);
  run.position.restore();
  const inLane = (count: number): number => (count > lane ? Math.ceil((count - lane) / deal.lanes) : 0);
  return {
    key: { a: mix(a ^ lane), b, c, d },
    children: inLane(deal.children),
    parents: inLane(deal.parents),
    least: deal.least,
    place: (row - 1 - lane) / deal.lanes,
    rowAt: (place) => place * deal.lanes + lane + 1,
  };
}

/** The place of a parent's first child, which is also the end of the parent before it. */
function cutBefore({ key, children, parents, least }: Lane, parent: number): number {
  if (parent === 0) return 0;
  if (parent === parents) return children;
  const spare = children - least * parents;
  if (spare <= 0) return Math.min(children, parent * least);
  const shift = mix(mix(key.a ^ parent) ^ key.b ^ (parent / 2 ** 32)) / 2 ** 32;
  return least * parent + Math.floor(((parent + shift) * spare) / parents + 0.5);
}

function parentAt(lane: Lane, place: number): number {
  const { children, parents, least } = lane;
  if (children <= least * parents) return Math.floor(place / least);
  let low = Math.max(0, Math.floor(((place - 1) * parents) / children) - 1);
  let high = Math.min(parents - 1, Math.ceil(((place + 1) * parents) / children) + 1);
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (cutBefore(lane, middle) <= place) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function parentOf(run: Run, deal: Deal, child: number): number {
  const lane = laneOf(run, deal, child);
  if (lane.parents === 0) {
    const table = quoteName(deal.parentName);
    const problem = deal.parents === 0 ? `${table} has no rows` : `${table} has fewer rows than there are lanes`;
    throw new FakelogicError("EvaluationError", `This row can have no parent, since ${problem}. Give it more.`);
  }
  const place = deal.isShuffled ? shuffled(lane.place, lane.children, lane.key) : lane.place;
  return lane.rowAt(parentAt(lane, place));
}

export function countChildren(run: Run, deal: Deal, parent: number): number {
  const lane = laneOf(run, deal, parent);
  return cutBefore(lane, lane.place + 1) - cutBefore(lane, lane.place);
}

export function dealtChildren(run: Run, deal: Deal, parent: number): number[] {
  const lane = laneOf(run, deal, parent);
  const first = cutBefore(lane, lane.place);
  const length = cutBefore(lane, lane.place + 1) - first;
  run.spendValues(length * (deal.isShuffled ? DEAL_COST : 1));
  const places = Array.from({ length }, (_, at) => first + at);
  if (!deal.isShuffled) return places.map(lane.rowAt);
  return places.map((place) => lane.rowAt(unshuffled(place, lane.children, lane.key))).sort((a, b) => a - b);
}
