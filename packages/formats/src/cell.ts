import { Conformation, type System } from '@pomace/core';

/**
 * The same state of a periodic system, with each chain whole and its centre in the cell around the origin. Chains
 * diffuse without limit, and would otherwise drift out of sight. In open space it is the conformation itself.
 */
export function intoCell({ chains, siteAtom, period }: System, conformation: Conformation): Conformation {
  if (period === Infinity) return conformation;
  const wrapped = Conformation.from(conformation);
  for (const column of [wrapped.x, wrapped.y, wrapped.z]) {
    for (const { start, end } of chains) {
      let sum = 0;
      for (let site = start; site < end; site++) sum += column[siteAtom[site]];
      const shift = period * Math.round(sum / (end - start) / period);
      for (let atom = siteAtom[start]; atom < siteAtom[end]; atom++) column[atom] -= shift;
    }
  }
  return wrapped;
}
