// The curves and the maps of distances that observables have averaged.
import { ENERGY } from '@pomace/analysis/diagnostic';
import { type Averages, InputError } from '@pomace/core';
import type { Chart, HeatMap, Series } from '@pomace/report';
import { unitAfter, withUnit } from '@pomace/runner';
import { forEachRow } from '../lines.ts';
import type { Checks } from './checks.ts';
import { Grid } from './contact-maps.ts';
import { withBand } from './curves.ts';
import { lengthUnit, quantityOf, statedUnit } from './quantities.ts';
import type { RunFolder } from './run-folder.ts';
import { clipped, withError } from './words.ts';

/** Of each kind of figure. A mixture has one for each of its sequences. */
export const MOST_FIGURES = 4;
/** A curve of more points is drawn as a line. */
const MOST_DOTS = 60;

/** The rows of a table of means at one temperature, without their first column, which is that temperature. */
function readMeans(
  folder: RunFolder,
  name: string,
  { lane, temperature }: Averages,
  width: number,
  run = folder.run,
): number[][] {
  const file = folder.file(folder.names.means.get(name), run, lane);
  const rows: number[][] = [];
  if (file === undefined) return rows;
  forEachRow(file, 'means', 1 + width, ({ numbers }) => {
    if (Math.abs(numbers[0] / temperature - 1) < 1e-9) rows.push(numbers.slice(1));
  });
  return rows;
}

/** Where a figure is from. Each lane has its own file. */
function origin(folder: RunFolder, averages: Averages): string {
  return `At ${folder.placeOf(averages)}${folder.summary?.combined ? `, from lane ${averages.lane} alone` : ''}, after equilibration.`;
}

/** With one key, each of its values has a series. Points that keys tell apart may share an x, so no line joins them. */
function meanSeries(rows: readonly number[][], keys: readonly string[]): Series[] {
  const groups = new Map<string, number[][]>();
  for (const row of rows) {
    const name = keys.length === 1 ? `${clipped(keys[0], 20)} ${row.at(-1)}` : 'simulation';
    if (!groups.get(name)?.push(row)) groups.set(name, [row]);
  }
  return [...groups].map(([name, own]) => ({
    name,
    style: own.length > MOST_DOTS && keys.length === 0 ? 'line' : 'points',
    ...withBand(
      own.map(([point]) => point),
      own.map(([, value, error]) => ({ value, error })),
    ),
  }));
}

export function curveCharts(folder: RunFolder, averages: Averages, checks: Checks): Chart[] {
  const { layout } = folder;
  return (layout.curves ?? [])
    .slice(0, MOST_FIGURES)
    .flatMap(({ name, title, axis, logarithmic, fitted, keys = [], derived }): Chart[] => {
      const rows = readMeans(folder, name, averages, (fitted ? 4 : 3) + keys.length);
      if (rows.length === 0) return [];
      const x = rows.map(([point]) => point);
      const figures = derived.slice(0, 2).map((label) => {
        const { symbol, unit, name: words } = quantityOf(label, folder);
        const { mean = NaN, standardError = NaN } = averages.observables[label] ?? {};
        return `${symbol || words} = ${withError({ value: mean, error: standardError })}${unitAfter(unit)}`;
      });
      const means = meanSeries(rows, keys);
      const fit: Series = {
        name: ['fit', figures.join(', ')].filter(Boolean).join(': '),
        style: 'dashed',
        x,
        y: rows.map((row) => row[3]),
      };
      const heading = clipped(name, 60)
        .replace(/_(\d+)$/, ' of chain $1 and its like')
        .replaceAll('-', ' ');
      return [
        {
          kind: 'chart',
          title: heading.replace(/^./, (first) => first.toUpperCase()),
          caption: `${origin(folder, averages)} ${means[0].style === 'line' ? 'The band is' : 'Bars are'} one standard error.`,
          x: { label: withUnit(clipped(axis.title, 50), statedUnit(layout, axis.name)), logarithmic },
          y: { label: withUnit(clipped(title, 36), statedUnit(layout, name)), logarithmic },
          series: fitted ? [...means, fit] : means,
          doubts: [
            ...new Set([ENERGY, ...derived].flatMap((label) => checks.doubts(label, averages.temperature))),
          ],
        },
      ];
    });
}

/** The maps of the observable `distance-map`, one for each kind of chain. */
export function distanceMaps(
  folder: RunFolder,
  averages: Averages,
  checks: Checks,
  run = folder.run,
): HeatMap[] {
  const { system } = folder;
  const rows = readMeans(folder, 'distance-map', averages, 6, run);
  const chains = [...new Set(rows.map(([chain]) => chain))];
  return chains.slice(0, MOST_FIGURES).map((chain) => {
    const cells = rows.filter((row) => row[0] === chain);
    const bins = 1 + cells.reduce((most, [, , j]) => Math.max(most, j), 0);
    const { start = 0, end = 0 } = system.chains[chain] ?? {};
    if (!(bins <= end - start && cells.every(([, i, j]) => i >= 0 && i <= j)))
      throw new InputError(`distance-map.dat has cells that chain ${chain} has not.`, { file: folder.path });
    const grid = new Grid(bins);
    for (const [, i, j, , , mean] of cells) grid.add([i, i], [j, j], mean);
    const map = grid.rows((sum, count) => (count > 0 ? sum / count : 0));
    const [first, last] = [system.siteResidue[start], system.siteResidue[end - 1]];
    const residues = new Set(system.siteResidue.subarray(start, end)).size;
    const side = Math.ceil(residues / map.length);
    // Numbers with gaps cannot be laid along an even axis.
    const numbered = last - first + 1 === residues;
    const from = (numbered ? first : 1) - 0.5;
    const axis = {
      label: numbered ? 'Residue' : 'Residue, counted from 1',
      from,
      to: from + side * map.length,
    };
    return {
      kind: 'map',
      title: `Mean distances${chains.length > 1 ? ` in chain ${chain} and its like` : ''}`,
      caption: `${origin(folder, averages)}${side > 1 ? ` A cell is the mean over ${side} residues a side.` : ''}`,
      x: axis,
      y: axis,
      rows: map,
      scale: {
        label: `Mean distance (${lengthUnit(folder)})`,
        colours: 'amount',
        from: 0,
        to: map.flat().reduce((most, value) => Math.max(most, value), 0) || 1,
      },
      doubts: [
        ...new Set(
          [ENERGY, ...sizeLabels(folder)].flatMap((label) => checks.doubts(label, averages.temperature)),
        ),
      ],
    };
  });
}

/** The labels of the job's radii of gyration. What puts the size of a chain in doubt does so to its distances too. */
export function sizeLabels({ layout }: RunFolder): string[] {
  return layout.observables.filter((label) => /^radius_of_gyration(_\d+)*$/.test(label));
}
