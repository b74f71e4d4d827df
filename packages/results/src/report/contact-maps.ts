import { InputError } from '@pomace/core';
import type { Block, Chart, HeatMap } from '@pomace/report';
import { forEachTarget, targetsFile } from './fit.ts';
import { forEachRow } from '../lines.ts';
import type { RunFolder } from './run-folder.ts';

const MOST_CELLS = 200;
/** The colours of a probability span at most this ratio. */
const CONTRAST = 1e4;
const SHELLS_PER_DECADE = 20;

type Span = readonly [first: number, last: number];

/** A symmetric matrix, merged into at most `MOST_CELLS` cells a side. */
export class Grid {
  readonly merged: number;
  private readonly size: number;
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;

  constructor(length: number) {
    this.merged = Math.ceil(length / MOST_CELLS);
    this.size = Math.ceil(length / this.merged);
    this.sums = new Float64Array(this.size ** 2);
    this.counts = new Float64Array(this.size ** 2);
  }

  add(one: Span, other: Span, value: number): void {
    const { merged, size, sums, counts } = this;
    for (let row = Math.floor(one[0] / merged); row * merged <= one[1]; row++) {
      for (let column = Math.floor(other[0] / merged); column * merged <= other[1]; column++) {
        const cell = Math.min(row, column) * size + Math.max(row, column);
        sums[cell] += value;
        counts[cell]++;
      }
    }
  }

  rows(value: (sum: number, count: number) => number): number[][] {
    const { size, sums, counts } = this;
    return Array.from({ length: size }, (_, row) =>
      Array.from({ length: size }, (_, column) => {
        const cell = Math.min(row, column) * size + Math.max(row, column);
        return value(sums[cell], counts[cell]);
      }),
    );
  }

  /** `unit` is what one index stands for on the axes. */
  axes(label: string, unit = 1): Pick<HeatMap, 'kind' | 'x' | 'y'> {
    const axis = { label, from: -0.5, to: this.size * this.merged * unit - 0.5 };
    return { kind: 'map', x: axis, y: axis };
  }
}

/** One scale for maps that are to be compared. */
export function sharedScale(label: string, maps: readonly number[][][]): HeatMap['scale'] {
  const positive = maps.flat(2).filter((value) => value > 0);
  const to = positive.reduce((most, value) => Math.max(most, value), 0) || 1;
  const least = positive.reduce((least, value) => Math.min(least, value), to);
  const logarithmic = to > 10 * least;
  return {
    label,
    colours: 'amount',
    logarithmic,
    from: logarithmic ? Math.max(least, to / CONTRAST) : 0,
    to,
  };
}

/** The sums over the measured pairs of one chain that are about equally far apart. */
type Shell = Record<'pairs' | 'separation' | 'value' | 'average', number>;

function decayChart(shells: readonly Shell[]): Chart {
  const x = shells.map(({ separation, pairs }) => separation / pairs);
  return {
    kind: 'chart',
    title: 'Contacts against separation',
    caption: 'The mean over the measured pairs within a chain.',
    x: { label: 'Separation in sites', logarithmic: true },
    y: { label: 'Contact probability', logarithmic: true },
    series: [
      { name: 'model', style: 'line', x, y: shells.map(({ average, pairs }) => average / pairs) },
      { name: 'experiment', style: 'points', x, y: shells.map(({ value, pairs }) => value / pairs) },
    ],
  };
}

/** The contacts that a fit or a score was given, beside those of its potential. */
export function fittedMaps(folder: RunFolder): Block[] {
  const { job, system } = folder;
  const file = targetsFile(folder);
  if (
    file === undefined ||
    !(job.fit ?? job.score)?.targets.some(({ observable }) =>
      /^(site|segment)-contact$/.test(observable.plugin),
    )
  )
    return [];
  const grids = [0, 1, 2].map(() => new Grid(system.siteCount));
  const shells: Shell[] = [];
  forEachTarget(folder, ({ label, value, average, sigma }) => {
    const ids = /^contact_(\d+)(?:-(\d+))?_(\d+)(?:-(\d+))?$/.exec(label);
    if (!ids) return;
    const [one, other] = [1, 3].map((at): Span => [
      system.siteOf(Number(ids[at])),
      system.siteOf(Number(ids[at + 1] ?? ids[at])),
    ]);
    [value, average, (average - value) / sigma].forEach((each, at) => grids[at].add(one, other, each));
    const separation = Math.abs(one[0] - other[0]);
    // A contact between segments is likelier than one between sites, so the two are not averaged.
    if (ids[2] || separation === 0 || system.siteChain[one[0]] !== system.siteChain[other[0]]) return;
    const shell = (shells[Math.round(SHELLS_PER_DECADE * Math.log10(separation))] ??= {
      pairs: 0,
      separation: 0,
      value: 0,
      average: 0,
    });
    shell.pairs++;
    shell.separation += separation;
    shell.value += value;
    shell.average += average;
  });
  const [measured, model, misses] = grids.map((grid) => grid.rows((sum, count) => sum / count));
  const axes = grids[0].axes('Site');
  const scale = sharedScale('Contact probability', [measured, model]);
  const merging = grids[0].merged > 1 ? ` A cell is the mean over ${grids[0].merged} sites a side.` : '';
  return [
    {
      ...axes,
      title: 'Contacts in the experiment',
      caption: `Grey pairs have no measurement.${merging}`,
      rows: measured,
      scale,
    },
    {
      ...axes,
      title: 'Contacts in the model',
      caption: 'As the potential sampled them, on the same scale.',
      rows: model,
      scale,
    },
    {
      ...axes,
      title: 'Model less experiment',
      caption: 'Patches of one colour are features that the model does not reproduce.',
      rows: misses,
      scale: { label: 'Difference in sigmas', colours: 'signed', from: -3, to: 3 },
    },
    ...(shells.filter(Boolean).length > 1 ? [decayChart(shells.filter(Boolean))] : []),
  ];
}

/** The maps of the observable `contact-map` at the lowest and the highest temperature, or in the first and the last state. */
export function meanMaps(folder: RunFolder): Block[] {
  const { job, system, names } = folder;
  const pattern = names.means.get('contact-map');
  const entry = job.observables.find(({ plugin }) => plugin === 'contact-map');
  if (!pattern || !entry) return [];
  const { siteChain, siteResidue } = system;
  const residues = siteChain.filter(
    (chain, site) => chain !== siteChain[site - 1] || siteResidue[site] !== siteResidue[site - 1],
  ).length;
  const binSize = typeof entry.binSize === 'number' ? entry.binSize : Math.ceil(residues / 1000);
  const bins = Math.ceil(residues / binSize);
  let ends: { lane: number; temperature: number; grid: Grid }[] = [];
  for (const { lane } of folder.lanes(2)) {
    const file = folder.file(pattern, folder.run, lane);
    if (file === undefined) continue;
    let present: (typeof ends)[number] | undefined;
    forEachRow(file, 'means', 8, ({ numbers }) => {
      const [temperature, i, j] = numbers;
      if (!(Math.min(i, j) >= 0 && Math.max(i, j) < bins))
        throw new InputError(`The map has no cell ${i}, ${j}.`, { file });
      if (present?.temperature !== temperature) {
        present = { lane, temperature, grid: new Grid(bins) };
        const sorted = [...ends, present].sort((first, second) => first.temperature - second.temperature);
        ends = folder.layout.potentials
          ? [...ends, present]
          : sorted.filter(
              (each, at) =>
                at === 0 || (at === sorted.length - 1 && each.temperature > sorted[0].temperature),
            );
      }
      present.grid.add([i, i], [j, j], numbers[7]);
    });
  }
  const maps = ends.map(({ grid }) => grid.rows((sum) => sum));
  const side = binSize * (ends.at(0)?.grid.merged ?? 1);
  const scale = sharedScale(side > 1 ? 'Mean number of contacts' : 'Contact probability', maps);
  return ends.map(({ grid, ...place }, at) => ({
    ...grid.axes('Residue, counted from 0', binSize),
    title: `Mean contacts at ${folder.placeOf(place)}`,
    caption: `After equilibration.${side > 1 ? ` A cell spans ${side} residues a side.` : ''}`,
    rows: maps[at],
    scale,
  }));
}
