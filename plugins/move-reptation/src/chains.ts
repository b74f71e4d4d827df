// Sliding hands each bond and angle on to the next site, so a chain whose rigid ones differ would become another molecule.
import { type Chain, DEGREE, GEOMETRY_LIMIT, type PluginContext } from '@pomace/core';

/** What the rounding of a file leaves between equal bonds, as a share of their length, and between equal angles. */
const [BOND_TOLERANCE, ANGLE_TOLERANCE] = [2e-3, 0.2 * DEGREE];

/** The chains that can slide, and what they lack if none can. */
export function slidingChains(
  { system, services }: PluginContext,
  keepAngles: boolean,
): { chains: Chain[]; inapplicable?: string } {
  const { start: input, siteAtom: atom, siteLocked } = system;
  const held = services(GEOMETRY_LIMIT);
  const fewest = keepAngles ? 4 : 2;
  const differ = (
    from: number,
    to: number,
    measure: (site: number) => number,
    tolerance: number,
  ): boolean => {
    for (let site = from + 1; site < to; site++)
      if (!(Math.abs(measure(site) - measure(from)) <= tolerance)) return true;
    return false;
  };
  const logBond = (site: number): number => Math.log(input.distance(atom[site - 1], atom[site]));
  const angle = (site: number): number => input.angle(atom[site - 1], atom[site], atom[site + 1]);
  const lackOf = ({ start, end }: Chain): string | undefined => {
    if (end - start < fewest) return `${fewest} sites`;
    if (siteLocked.subarray(start + 2, end - 1).includes(1)) return 'all its dihedrals unlocked';
    if (!held.includes('bonds') && differ(start + 1, end, logBond, BOND_TOLERANCE))
      return 'bonds that are equal, or held by a term';
    if (keepAngles && !held.includes('angles') && differ(start + 1, end - 1, angle, ANGLE_TOLERANCE))
      return 'angles that are equal, or held by a window';
    return undefined;
  };
  const chains = system.chains.filter((chain) => lackOf(chain) === undefined);
  if (chains.length > 0) return { chains };
  const lacks = [...new Set(system.chains.map(lackOf))];
  return { chains, inapplicable: `no chain has ${lacks.join(' and ')}` };
}
