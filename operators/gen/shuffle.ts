import type { Key } from "../random/key.js";
import { mix } from "../random/mix.js";

// A Feistel network over a grid that just covers the places. What lands outside them goes through it again.

const step = (word: number, other: number, size: number): number => (mix(word ^ other) >>> 0) % size;

function sidesOf(count: number): [width: number, height: number] {
  const width = Math.ceil(Math.sqrt(count));
  return [width, Math.ceil(count / width)];
}

/** Where a place from 0 to `count - 1` goes in the order that this key gives them. */
export function shuffled(place: number, count: number, { a, b, c, d }: Key): number {
  const [width, height] = sidesOf(count);
  do {
    let x = place % width;
    let y = (place - x) / width;
    x = (x + step(a, y, width)) % width;
    y = (y + step(b, x, height)) % height;
    x = (x + step(c, y, width)) % width;
    y = (y + step(d, x, height)) % height;
    place = y * width + x;
  } while (place >= count);
  return place;
}

export function unshuffled(place: number, count: number, { a, b, c, d }: Key): number {
  const [width, height] = sidesOf(count);
  do {
    let x = place % width;
    let y = (place - x) / width;
    y = (y + height - step(d, x, height)) % height;
    x = (x + width - step(c, y, width)) % width;
    y = (y + height - step(b, x, height)) % height;
    x = (x + width - step(a, y, width)) % width;
    place = y * width + x;
  } while (place >= count);
  return place;
}
