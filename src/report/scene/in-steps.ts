/** Work on a scene that a window may interrupt. Short lists make no pause, so a small plan is always done at once. */
export type InSteps<Result = void> = Generator<void, Result>;

/** A few milliseconds of work. */
export const ITEMS_PER_STEP = 2000;

export function* eachInSteps<Item>(items: readonly Item[], visit: (item: Item, index: number) => unknown): InSteps {
  for (let start = 0; start < items.length; start += ITEMS_PER_STEP) {
    if (items.length > ITEMS_PER_STEP) yield;
    items.slice(start, start + ITEMS_PER_STEP).forEach((item, index) => visit(item, start + index));
  }
}

export function* mapInSteps<Item, Result>(items: readonly Item[], convert: (item: Item) => Result): InSteps<Result[]> {
  const results: Result[] = [];
  yield* eachInSteps(items, (item) => results.push(convert(item)));
  return results;
}

export function* groupInSteps<Item, Key>(
  items: readonly Item[],
  keyOf: (item: Item) => Key,
): InSteps<Map<Key, Item[]>> {
  const groups = new Map<Key, Item[]>();
  yield* eachInSteps(items, (item) => {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  });
  return groups;
}
