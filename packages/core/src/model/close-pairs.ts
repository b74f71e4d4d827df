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
  const [i, j, k] = [x, y, z].map((column) => cellsOf(column, side, cells));
  const { offsets, items } = packLists(cells ** 3, (add) => {
    for (let atom = count - 1; atom >= 0; atom--) add((i[atom] * cells + j[atom]) * cells + k[atom], atom);
  });
  const wrapped = Int32Array.from({ length: cells + 2 }, (_, at) => (at - 1 + cells) % cells);
  for (let a = 0; a < count; a++) {
    const ownU = i[a], ownV = j[a], ownW = k[a]; // prettier-ignore
    for (let u = ownU; u < ownU + 3; u++) {
      for (let v = ownV; v < ownV + 3; v++) {
        const row = (wrapped[u] * cells + wrapped[v]) * cells;
        for (let w = ownW; w < ownW + 3; w++) {
          const bucket = row + wrapped[w];
          for (let at = offsets[bucket], end = offsets[bucket + 1]; at < end && items[at] > a; at++) {
            const distanceSquared = conformation.distanceSquared(a, items[at]);
            if (distanceSquared < rangeSquared) visit(a, items[at], distanceSquared);
          }
        }
      }
    }
  }
}

/** The place of each coordinate in a ring of cells. */
function cellsOf(column: Float64Array, side: number, cells: number): Int32Array {
  const places = new Int32Array(column.length);
  for (let atom = 0; atom < column.length; atom++) {
    const place = Math.floor(column[atom] / side) % cells;
    places[atom] = place < 0 ? place + cells : place;
  }
  return places;
}
