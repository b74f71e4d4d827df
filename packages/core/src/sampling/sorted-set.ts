/** A few integers in ascending order, with no allocation. Setting `size` to 0 empties it. */
export class SortedSet {
  readonly items: Int32Array;
  size = 0;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
  }

  add(value: number): void {
    const { items, size } = this;
    let at = size;
    while (at > 0 && items[at - 1] > value) at--;
    if (at > 0 && items[at - 1] === value) return;
    for (let k = size; k > at; k--) items[k] = items[k - 1];
    items[at] = value;
    this.size = size + 1;
  }
}
