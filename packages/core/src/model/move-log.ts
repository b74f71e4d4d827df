import type { Conformation } from './conformation.ts';

const logs = new WeakMap<Conformation, MoveLog>();

/** The ranges of atoms that the last accepted moves have displaced, from which an index of space brings itself up to date. */
export class MoveLog {
  /** The number of ranges noted so far. Range k is at 2 (k mod `capacity`) of `ranges`, until a later one replaces it. */
  count = 0;
  readonly capacity: number;
  /** It is made when a reader first asks, so that other jobs keep no log. */
  private ranges: Int32Array | undefined;

  /** Its owner must note every change of the conformation. */
  constructor(conformation: Conformation) {
    this.capacity = 16 + (conformation.x.length >> 2);
    logs.set(conformation, this);
  }

  /** None unless the conformation is the present one of a sampler. */
  static of(conformation: Conformation): MoveLog | undefined {
    return logs.get(conformation);
  }

  read(): Int32Array {
    return (this.ranges ??= new Int32Array(2 * this.capacity));
  }

  note(spans: Int32Array, spanCount: number): void {
    const { ranges } = this;
    if (!ranges) return;
    for (let span = 0; span < spanCount; span++) {
      const at = 2 * (this.count++ % this.capacity);
      ranges[at] = spans[2 * span];
      ranges[at + 1] = spans[2 * span + 1];
    }
  }

  /** Notes that any atom may have moved. */
  overrun(): void {
    this.count += this.capacity + 1;
  }
}
