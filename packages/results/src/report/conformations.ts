// The ensemble of a disordered chain at one temperature: its sizes, pictures of it, and its distances.
import { ENERGY } from '@pomace/analysis/diagnostic';
import type { Averages } from '@pomace/core';
import { boltzmannConstantOf } from '@pomace/core/host';
import type { Block, Chart, Gallery, Highlight } from '@pomace/report';
import { unitAfter } from '@pomace/runner';
import { densityOf } from '../histogram.ts';
import { afterOwnTransient } from '../observed.ts';
import { alongPrincipalAxes, centred } from './alignment.ts';
import type { Checks } from './checks.ts';
import { withBand } from './curves.ts';
import type { Equilibrium } from './equilibrium.ts';
import { readDcdFrames, readTextFrames } from './frames.ts';
import { curveCharts, distanceMaps, MOST_FIGURES, sizeLabels } from './mean-tables.ts';
import { readObserved } from './observed.ts';
import { lengthUnit, quantityOf } from './quantities.ts';
import type { RunFolder } from './run-folder.ts';
import { evenly } from './thinning.ts';
import { brief, withError } from './words.ts';

const PICTURES = 8;
/** The frames that are read to choose the pictures from, and the points of each. */
const CANDIDATES = 320;
const MOST_POINTS = 600;
const HIGHLIGHTED = ['radius_of_gyration', 'hydrodynamic_radius', 'end_to_end', 'scaling_exponent'];

/** The means that this part shows, if the job has any of its own: in its own potential, at the physical temperature, or else the lowest. */
function shownAverages(folder: RunFolder): Averages | undefined {
  const { summary, layout } = folder;
  if (!layout.curves && !layout.derived && !layout.tables?.includes('distance-map')) return undefined;
  const physical = layout.physicalTemperatures?.at(0)?.temperature ?? 0;
  const distance = ({ temperature }: Averages): number => Math.abs(temperature - physical);
  return summary?.averages
    .filter(({ lane }) => folder.hasOwnPotential(lane))
    .toSorted((one, other) => distance(one) - distance(other))
    .at(0);
}

export function sizeHighlights(folder: RunFolder, checks: Checks): Highlight[] {
  const { summary, layout, job } = folder;
  const shown = shownAverages(folder);
  if (!shown) return [];
  const { temperature } = shown;
  const { observables } = summary?.combined?.find((each) => each.temperature === temperature) ?? shown;
  const place =
    layout.potentials || summary?.averages.some((each) => each.temperature !== temperature)
      ? ` at ${folder.placeOf(shown)}`
      : '';
  // The score of a fitted model is optional.
  const fitted = job.fit !== undefined || job.score?.optional === true;
  const note = fitted ? 'The error is that of sampling, without that of the fit.' : undefined;
  return HIGHLIGHTED.filter((label) => Object.hasOwn(observables, label)).map((label) => {
    const { name, unit } = quantityOf(label, folder);
    const { mean, standardError } = observables[label];
    const value = withError({ value: mean, error: standardError });
    return { name: name + place, value, unit, note, doubts: checks.doubts(label, temperature) };
  });
}

/** The root mean square distance of centred positions from the origin. */
function radiusOf(positions: Float64Array): number {
  return Math.sqrt((3 * positions.reduce((sum, value) => sum + value ** 2, 0)) / positions.length);
}

/** Of a single chain, from a lane that keeps its temperature: other frames would need weights. */
function gallery(
  folder: RunFolder,
  { lane, temperature, samples, discarded }: Averages,
  checks: Checks,
): Gallery[] {
  const { system, names, layout, notation, run } = folder;
  const file = folder.file(names.trajectory, run, lane);
  if (file === undefined || system.chains.length > 1 || system.siteCount < 3 || !layout.laneTemperatures)
    return [];
  const atoms = evenly([...system.siteAtom.subarray(0, -1)], MOST_POINTS);
  const selection = { atomCount: system.atomCount, atoms, mostFrames: CANDIDATES, notation };
  const { frames } = file.endsWith('.dcd')
    ? readDcdFrames(file, undefined, selection)
    : readTextFrames(file, selection);
  // The first frame is the input.
  const settled = frames.slice(1 + Math.ceil((frames.length * discarded) / (samples + discarded)));
  if (settled.length < PICTURES) return [];
  const bySize = settled
    .map(({ positions }) => centred(positions))
    .sort((one, other) => radiusOf(one) - radiusOf(other));
  const unit = lengthUnit(folder) === 'Å' ? 'Å' : undefined;
  const pictures = Array.from({ length: PICTURES }, (_, at) => {
    const positions = bySize[Math.floor(((at + 0.5) * bySize.length) / PICTURES)];
    return {
      label: `R_{g} = ${brief(radiusOf(positions), 2)}${unitAfter(unit)}`,
      positions: alongPrincipalAxes(positions),
    };
  });
  return [
    {
      kind: 'gallery',
      title: 'Conformations of the ensemble',
      caption:
        `At ${folder.placeOf({ lane, temperature })}. Sorted by size, each stands for one in ${PICTURES} of the frames, and is seen ` +
        'along its shortest axis. Blue to red runs along the chain. These radii give all drawn atoms the same weight.',
      wide: true,
      unit: unit ?? '',
      pictures,
      doubts: [
        ...new Set([ENERGY, ...sizeLabels(folder)].flatMap((label) => checks.doubts(label, temperature))),
      ],
    },
  ];
}

function sizeDistributions(folder: RunFolder, { parts, doubts }: Equilibrium, temperature: number): Chart[] {
  const labels = sizeLabels(folder).slice(0, MOST_FIGURES);
  const part = parts.find(
    ({ thermodynamics: { range } }) =>
      temperature > range[0] * (1 - 1e-9) && temperature < range[1] * (1 + 1e-9),
  );
  const values = part && labels.length > 0 && readObserved(folder, part.series, labels);
  if (!values) return [];
  const averaged = folder.system.chains.length > 1 && folder.job.observables.some(({ perChain }) => perChain);
  return labels.map((label, at) => {
    const { name, axis, unit } = quantityOf(label, folder);
    const all = { thermodynamics: part.thermodynamics, values: values[at] };
    const observed = afterOwnTransient(part.series, all, boltzmannConstantOf(folder.layout));
    const { centres, densities } = densityOf(observed, temperature);
    const mean = observed.thermodynamics.average(observed.values, temperature);
    return {
      kind: 'chart',
      title: `Distribution: ${name}`,
      caption:
        `At ${folder.notation.at(temperature)}, after equilibration. The band is one standard error.` +
        (averaged
          ? ' Each sample is the mean over the chains of one sequence, so a single chain varies more.'
          : ''),
      x: { label: axis },
      y: { label: `Probability density${unit === 'Å' ? ' (1/Å)' : ''}`, including: [0] },
      series: [{ name: 'density', style: 'line', ...withBand(centres, densities) }],
      marker: { x: mean.value, label: 'mean' },
      doubts: doubts.about(label, temperature),
    };
  });
}

/** Empty unless the run has ended, and its observables have curves, derived quantities or a map of distances. */
export function conformationBlocks(
  folder: RunFolder,
  equilibrium: Equilibrium | undefined,
  checks: Checks,
): Block[] {
  const averages = shownAverages(folder);
  if (!averages) return [];
  return [
    () => gallery(folder, averages, checks),
    () => (equilibrium ? sizeDistributions(folder, equilibrium, averages.temperature) : []),
    () => curveCharts(folder, averages, checks),
    () => distanceMaps(folder, averages, checks),
  ].flatMap((make) => checks.blocks(make));
}
