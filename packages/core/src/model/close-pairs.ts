import type { Conformation } from './conformation.ts';
import { packLists } from './index-lists.ts';

/** Up to this many atoms, trying all pairs is quicker than sorting them into cells. */
const FEW_ATOMS = 160;

/**
 * Calls `visit` once for each two atoms a < b that are closer than `range`, in double precision. At fixed
 * density the time is linear in the number of atoms.
 */
export function forEachClosePair(
  conformation: Conformation,
  range: number,
  visit: (a: number, b: number, distanceSquared: number) => void,
): void {
  const { x, y, z, period } = conformation;
  const count = x.length;
  const rangeSquared = range * range;
  if (!(range > 0)) return;
  if (count <= FEW_ATOMS || !(4.01 * range < period)) {
    for (let a = 0; a < count; a++) {
      for (let b = a + 1; b < count; b++) {
        const distanceSquared = conformation.distanceSquared(a, b);
        if (distanceSquared < rangeSquared) visit(a, b, distanceSquared);
      }
    }
    return;
  }

  // Cells are wrapped onto a torus, so memory does not depend on how far the atoms spread. Far cells that
  // share a bucket cost a distance test and nothing else. In a periodic box the torus is the box.
  const fitting = Math.floor(period / (range * (1 + 1e-6)));
  const cells = Math.min(fitting, Math.ceil(1.5 * Math.cbrt(count)));
  const side = period === Infinity ? range * (1 + 1e-6) : period / cells;
  const [i, j, k] = [x, y, z].map((column) =>
    Int32Array.from(column, (value) => ((Math.floor(value / side) % cells) + cells) % cells),
  );
  const wrapped = Int32Array.from({ length: cells + 2 }, (_, at) => (at - 1 + cells) % cells);
  const bucketOf = (u: number, v: number, w: number): number =>
    (wrapped[u + 1] * cells + wrapped[v + 1]) * cells + wrapped[w + 1];
  const { offsets, items } = packLists(cells ** 3, (add) => {
    for (let atom = count - 1; atom >= 0; atom--) add(bucketOf(i[atom], j[atom], k[atom]), atom);
  });
  for (let a = 0; a < count; a++) {
    for (let u = i[a] - 1; u <= i[a] + 1; u++) {
      for (let v = j[a] - 1; v <= j[a] + 1; v++) {
        for (let w = k[a] - 1; w <= k[a] + 1; w++) {
          const bucket = bucketOf(u, v, w);
          for (let at = offsets[bucket]; at < offsets[bucket + 1] && items[at] > a; at++) {
            const distanceSquared = conformation.distanceSquared(a, items[at]);
            if (distanceSquared < rangeSquared) visit(a, items[at], distanceSquared);
          }
        }
      }
    }
  }
}
