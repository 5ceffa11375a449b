// The `groupingSets` of an aggregate, as lists of positions among `count` keys.

const positions = (count: number): number[] => Array.from({ length: count }, (_, position) => position);

/** All the keys, then one fewer each time, down to none. */
export function rollupSets(count: number): number[][] {
  return positions(count + 1).map((dropped) => positions(count - dropped));
}

/** Every subset of the keys. */
export function cubeSets(count: number): number[][] {
  return positions(2 ** count).map((dropped) =>
    positions(count).filter((key) => !((dropped >> (count - 1 - key)) & 1)),
  );
}
