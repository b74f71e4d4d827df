/** A list of integers for each key, packed: those of key k are `items[offsets[k]]` up to `items[offsets[k + 1]]`. */
export interface IndexLists {
  readonly offsets: Int32Array;
  readonly items: Int32Array;
}

/** Packs the entries that `list` adds, keeping their order. `list` is called twice. */
export function packLists(
  keys: number,
  list: (add: (key: number, item: number) => void) => void,
): IndexLists {
  const offsets = new Int32Array(keys + 1);
  list((key) => offsets[key + 1]++);
  for (let key = 0; key < keys; key++) offsets[key + 1] += offsets[key];
  const items = new Int32Array(offsets[keys]);
  const next = offsets.slice();
  list((key, item) => (items[next[key]++] = item));
  return { offsets, items };
}
