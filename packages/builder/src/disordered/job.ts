// What a job of a disordered protein measures, and when it ends.
import type { Job, PluginEntry } from '@pomace/core';
import { listed } from '../build-log.ts';
import type { PlacedChain } from './energy.ts';
import type { ForceField } from './force-field.ts';
import { samplingOf } from './moves.ts';

/** The shortest run leaves this many frames. */
const FRAMES = 1000;
const SAMPLES_PER_FRAME = 2;
/** The shortest run measures this many distance maps, each of which costs as much as a hundred steps. */
const MAPS = 100;
const PRECISION = '1%';

const twoDigits = (value: number): number => Math.round(Number(value.toPrecision(2)));

/** In residues: a shorter chain has no scaling exponent, and the map of a longer one would take too much memory. */
const [SHORTEST_FIT, LONGEST_MAP] = [9, 1000];
/** In Å. Chains with two beads this close belong to one cluster. */
const CONTACT_DISTANCE = 10;

/** The observables average over the chains of one sequence. In a mixture, each label ends with the first such chain. */
function radiusLabels(chains: readonly PlacedChain[]): Map<string, string> {
  const firsts = new Map<string, number>();
  chains.forEach(({ molecule }, index) => {
    const sequence = molecule.beads.map(({ type }) => type).join();
    if (!firsts.has(sequence)) firsts.set(sequence, index);
  });
  return new Map(
    [...firsts.values()].map((index) => [
      `radius_of_gyration${firsts.size > 1 ? `_${index}` : ''}`,
      chains[index].molecule.name,
    ]),
  );
}

function observablesOf(chains: readonly PlacedChain[], minimumSteps: number): PluginEntry[] {
  const lengths = chains.map(({ molecule }) => molecule.beads.length);
  return [
    { plugin: 'radius-of-gyration', massWeighted: true, perChain: true },
    chains.length === 1
      ? { plugin: 'end-to-end-distance' }
      : { plugin: 'largest-cluster', distance: CONTACT_DISTANCE },
    { plugin: 'asphericity', massWeighted: true },
    { plugin: 'hydrodynamic-radius' },
    ...(lengths.some((length) => length >= SHORTEST_FIT) ? [{ plugin: 'scaling-exponent' }] : []),
    ...(lengths.every((length) => length <= LONGEST_MAP)
      ? [{ plugin: 'distance-map', every: minimumSteps / MAPS }]
      : []),
  ];
}

export function runSettings(
  { temperature }: ForceField,
  chains: readonly PlacedChain[],
  side?: number,
): Omit<Job, 'system' | 'energy'> {
  const { moves, warmUp, tuneFrequencies, usualSteps, mostSteps } = samplingOf(chains, side);
  const energyEvery = Math.max(1, twoDigits(usualSteps / (FRAMES * SAMPLES_PER_FRAME)));
  const trajectoryEvery = SAMPLES_PER_FRAME * energyEvery;
  const minimumSteps = FRAMES * trajectoryEvery;
  return {
    units: { energy: 'kJ/mol', temperature: 'K', length: 'Å' },
    steps: twoDigits(Math.max(mostSteps, 2 * minimumSteps)),
    until: {
      errors: Object.fromEntries([...radiusLabels(chains).keys()].map((label) => [label, PRECISION])),
      minimumSteps,
    },
    tune: twoDigits(warmUp),
    ...(tuneFrequencies && { tuneFrequencies }),
    ensemble: { plugin: 'canonical', temperature },
    moves,
    observables: observablesOf(chains, minimumSteps),
    output: { energyEvery, trajectoryEvery, trajectoryFormat: 'dcd' },
  };
}

/** Lines for the summary of a build. */
export function describeRun({ steps }: Pick<Job, 'steps'>, chains: readonly PlacedChain[]): string[] {
  const labels = [...radiusLabels(chains)].map(([label, name]) => `${label} is that of ${name}`);
  return [
    `Run: until the radius of gyration has an error of ${PRECISION}, or for at most ${steps.toLocaleString('en-US')} steps.`,
    ...(labels.length > 1 ? [`Labels: ${listed(labels)}.`] : []),
  ];
}
