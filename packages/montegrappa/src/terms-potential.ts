import type { PluginEntry } from '@pomace/core';
import type { Potential } from '@pomace/formats';

/** The parts of a `.pot` file that one valid term stands for; nothing if the format cannot hold it. */
function partOf({ plugin, ...options }: PluginEntry): Partial<Potential> | undefined {
  switch (plugin) {
    case 'square-well': {
      const { wells, hardCore, excludedNeighbours, defaultWell, splice, closePairs } =
        options as unknown as Potential;
      return { wells, hardCore, excludedNeighbours, defaultWell, splice, ...(closePairs && { closePairs }) };
    }
    case 'elastic-network': {
      const springs = (options.springs as object[]).map((spring) => ({
        stiffness: options.stiffness,
        ...spring,
      }));
      return { springs } as unknown as Partial<Potential>;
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

/** A part of a potential that a `.par` file sets, and a `.pot` file cannot. */
interface Switch {
  readonly name: string;
  readonly advice: string;
}

function switchOf({ plugin, backboneOnly }: PluginEntry): Switch | undefined {
  if (/^(bond|angle|dihedral)-window$/.test(plugin))
    return { name: plugin, advice: `It was fitted with a ${plugin}, which a .par file or a job must set.` };
  if (plugin !== 'square-well' || !backboneOnly) return undefined;
  const advice = 'It was fitted without side chains: use it with nosidechain, or backboneOnly in a job.';
  return { name: 'the option backboneOnly of square-well', advice };
}

/**
 * The potential that valid energy terms stand for: the inverse of `potentialTerms`. `leftOut` names the terms that
 * none of MonteGrappa's files can hold, and `switches` what only a `.par` file can.
 */
export function termsPotential(energy: readonly PluginEntry[]): {
  potential: Potential;
  leftOut: string[];
  switches: Switch[];
} {
  let potential: Partial<Potential> = {};
  const leftOut: string[] = [];
  for (const term of energy) {
    const part = partOf(term);
    if (part && !Object.keys(part).some((key) => key in potential)) potential = { ...potential, ...part };
    else if (part || !switchOf(term)) leftOut.push(term.plugin);
  }
  return {
    potential: { wells: [], ...potential },
    leftOut,
    switches: energy.flatMap((term) => switchOf(term) ?? []),
  };
}
