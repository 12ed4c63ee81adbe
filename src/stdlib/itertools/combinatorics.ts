// Each generator counts through positions in the pools, in lexicographic order.
import { PyTuple, toArray, type Value, valueError } from "../../runtime/core";
import { repeatItems } from "../../runtime/types/sequences";
import { stepsOf, tool } from "./tool";

function pick(pool: Value[], positions: number[]): PyTuple {
  const items: Value[] = new Array(positions.length);
  for (let i = 0; i < positions.length; i++) items[i] = pool[positions[i]];
  return new PyTuple(items);
}

function* product(pools: (readonly Value[])[]): Generator<Value, undefined> {
  if (pools.some((pool) => pool.length === 0)) return;
  const positions = pools.map(() => 0);
  const row = pools.map((pool) => pool[0]);
  for (;;) {
    yield new PyTuple(row.slice());
    let place = pools.length - 1;
    for (; place >= 0 && ++positions[place] === pools[place].length; place--) {
      positions[place] = 0;
      row[place] = pools[place][0];
    }
    if (place < 0) return;
    row[place] = pools[place][positions[place]];
  }
}

/** `gap` is the least step from one position to the next: 0 lets an item be picked again. */
function* combinations(pool: Value[], size: number, gap: 0 | 1): Generator<Value, undefined> {
  if (size > 0 && gap * (size - 1) >= pool.length) return;
  const positions = Array.from({ length: size }, (_, place) => gap * place);
  for (;;) {
    yield pick(pool, positions);
    let place = size - 1;
    while (place >= 0 && positions[place] === pool.length - 1 - gap * (size - 1 - place)) place--;
    if (place < 0) return;
    positions[place]++;
    for (place++; place < size; place++) positions[place] = positions[place - 1] + gap;
  }
}

function* permutations(pool: Value[], size: number): Generator<Value, undefined> {
  if (size > pool.length) return;
  const positions = Array.from({ length: size }, (_, place) => place);
  const isUsed = pool.map((_, position) => position < size);
  const take = (place: number, from: number): boolean => {
    let position = from;
    while (position < pool.length && isUsed[position]) position++;
    if (position === pool.length) return false;
    positions[place] = position;
    isUsed[position] = true;
    return true;
  };
  for (;;) {
    yield pick(pool, positions);
    let place = size - 1;
    for (; place >= 0; place--) {
      isUsed[positions[place]] = false;
      if (take(place, positions[place] + 1)) break;
    }
    if (place < 0) return;
    for (place++; place < size; place++) take(place, 0);
  }
}

function checkedSize(size: number): number {
  if (size < 0) throw valueError("r must be non-negative");
  return size;
}

export const combinatoricTools = [
  tool("product(*iterables, repeat?: int)", (iterables, repeat = 1) => {
    if (repeat < 0) throw valueError("repeat argument cannot be negative");
    const pools = iterables.map((iterable) => new PyTuple(toArray(iterable)));
    return stepsOf(product(repeatItems(pools, repeat).map((pool) => pool.items)));
  }),
  tool("permutations(iterable, r?: int | None)", (iterable, size) => {
    const pool = toArray(iterable);
    return stepsOf(permutations(pool, checkedSize(size ?? pool.length)));
  }),
  tool("combinations(iterable, r: int)", (iterable, size) =>
    stepsOf(combinations(toArray(iterable), checkedSize(size), 1)),
  ),
  tool("combinations_with_replacement(iterable, r: int)", (iterable, size) =>
    stepsOf(combinations(toArray(iterable), checkedSize(size), 0)),
  ),
];
