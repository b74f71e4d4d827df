import type { PluginEntry } from '@pomace/core';
import type { Potential } from '@pomace/formats';

/** The parts of a `.pot` file that one valid term stands for; nothing if the format cannot hold it. */
function partOf({ plugin, ...options }: PluginEntry): Partial<Potential> | undefined {
  switch (plugin) {
    case 'square-well': {
      const { wells, hardCore, excludedNeighbours, defaultWell, splice } = options as unknown as Potential;
      return { wells, hardCore, excludedNeighbours, defaultWell, splice };
    }
    case 'hydrogen-bond':
      return { hydrogenBonds: options as unknown as Potential['hydrogenBonds'] };
    case 'harmonic-angle':
      return { allAngles: options.all, angles: options.sites } as Partial<Potential>;
    case 'periodic-dihedral':
      return { allDihedrals: options.all, dihedrals: options.sites } as Partial<Potential>;
    case 'ramachandran':
      return options.wrap ? undefined : { ramachandran: options as unknown as Potential['ramachandran'] };
    case 'cubic-box':
      return { box: { shape: 'cube', size: options.side as number } };
    case 'periodic-box':
      return { box: { shape: 'periodic', size: options.side as number } };
    case 'spherical-box':
      return { box: { shape: 'sphere', size: options.radius as number } };
    default:
      return undefined;
  }
}

/**
 * The potential that valid energy terms stand for: the inverse of `potentialTerms`. `leftOut` names the terms that
 * no `.pot` file can hold. Windows are not among them, since a `.par` file sets those.
 */
export function termsPotential(energy: readonly PluginEntry[]): { potential: Potential; leftOut: string[] } {
  let potential: Partial<Potential> = {};
  const leftOut: string[] = [];
  for (const term of energy) {
    const part = partOf(term);
    if (part && !Object.keys(part).some((key) => key in potential)) potential = { ...potential, ...part };
    else if (!/^(bond|angle|dihedral)-window$/.test(term.plugin)) leftOut.push(term.plugin);
  }
  return { potential: { wells: [], ...potential }, leftOut };
}
