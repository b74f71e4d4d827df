// What a fit has done to the ensemble: its first round sampled the model as it was.
import type { Averages } from '@pomace/core';
import type { Block, Chart, HeatMap, Series, Table } from '@pomace/report';
import { withUnit } from '@pomace/runner';
import { binsOf } from '../../histogram.ts';
import { forEachRow } from '../../lines.ts';
import type { Checks } from '../checks.ts';
import { distanceMaps, sizeLabels } from '../mean-tables.ts';
import { quantityOf } from '../quantities.ts';
import type { RunFolder } from '../run-folder.ts';
import { withError } from '../words.ts';

const BINS = 24;
const QUANTITIES =
  /^(radius_of_gyration|hydrodynamic_radius|end_to_end|scaling_exponent|asphericity)(_\d+)*$/;

/** One round, at the temperature of the fit. */
interface Round {
  readonly name: 'before' | 'after';
  readonly run: number;
  readonly lanes: readonly Averages[];
  readonly observables: Averages['observables'];
}

function roundOf(folder: RunFolder, name: Round['name'], run: number): Round | undefined {
  const { summaries, job, layout } = folder;
  const summary = summaries.find((each) => each.run === run);
  const wanted = job.fit?.temperature ?? layout.laneTemperatures?.at(0);
  const lanes =
    summary?.averages.filter(
      ({ lane, temperature }) => temperature === wanted && folder.hasOwnPotential(lane),
    ) ?? [];
  if (lanes.length === 0) return undefined;
  const { observables } = summary?.combined?.find(({ temperature }) => temperature === wanted) ?? lanes[0];
  return { name, run, lanes, observables };
}

function sizeTable(folder: RunFolder, [before, after]: readonly Round[]): Table[] {
  const rows = Object.keys(after.observables)
    .filter((label) => QUANTITIES.test(label) && Object.hasOwn(before.observables, label))
    .map((label) => {
      const { name, unit } = quantityOf(label, folder);
      const [first, last] = [before, after].map(({ observables }) => ({
        value: observables[label].mean,
        error: observables[label].standardError,
      }));
      const change = { value: last.value - first.value, error: Math.hypot(first.error, last.error) };
      return [withUnit(name, unit), ...[first, last, change].map(withError)];
    });
  if (rows.length === 0) return [];
  return [
    {
      kind: 'table',
      title: 'The ensemble before and after the fit',
      caption: `From rounds ${before.run} and ${after.run}. The errors are those of sampling, and leave out those of the measurements.`,
      wide: true,
      columns: ['quantity', 'before', 'after', 'change'],
      rows,
    },
  ];
}

/** The values of an observable after equilibration. */
function samplesOf(folder: RunFolder, { run, lanes }: Round, label: string): Float64Array {
  const column = 1 + folder.layout.observables.indexOf(label);
  return Float64Array.from(
    lanes.flatMap(({ lane, samples }) => {
      const file = folder.file(folder.names.observables, run, lane);
      const values: number[] = [];
      if (file !== undefined)
        forEachRow(file, 'observables', 1 + column, ({ numbers }) => values.push(numbers[column]));
      return values.slice(-samples).filter(Number.isFinite);
    }),
  );
}

/** Only of lanes that keep their temperature: other samples would need weights. */
function sizeDistributions(folder: RunFolder, rounds: readonly Round[]): Chart[] {
  const label = sizeLabels(folder).at(0);
  if (label === undefined || !folder.layout.laneTemperatures) return [];
  const samples = rounds.map((round) => samplesOf(folder, round, label));
  if (samples.some(({ length }) => length < BINS)) return [];
  const bins = binsOf(samples, BINS);
  const series = rounds.map(({ name }, at): Series => {
    const y = bins.centres.map(() => 0);
    for (const value of samples[at]) y[bins.indexOf(value)] += 1 / samples[at].length / bins.widths[0];
    return { name, style: name === 'after' ? 'line' : 'dashed', x: bins.centres, y };
  });
  const { name, axis } = quantityOf(label, folder);
  return [
    {
      kind: 'chart',
      title: `Before and after: ${name}`,
      caption: 'Measurements fix averages. The shape of this distribution still comes mostly from the model.',
      x: { label: axis },
      y: { label: 'Probability density', including: [0] },
      series,
    },
  ];
}

function distanceChanges(folder: RunFolder, rounds: readonly Round[], checks: Checks): HeatMap[] {
  const [before, after] = rounds.map(({ run, lanes }) => distanceMaps(folder, lanes[0], checks, run).at(0));
  if (!before || before.rows.length !== after?.rows.length) return [];
  const rows = after.rows.map((row, i) => row.map((mean, j) => 100 * (mean / before.rows[i][j] - 1) || 0));
  const reach = rows.flat().reduce((most, change) => Math.max(most, Math.abs(change)), 1);
  return [
    {
      ...after,
      title: 'Change of the mean distances',
      caption:
        'The fit has moved red pairs of residues apart, and blue ones together. The noise of both rounds is in this map.',
      rows,
      scale: { label: 'Change (%)', colours: 'signed', from: -reach, to: reach },
    },
  ];
}

export function changeBlocks(folder: RunFolder, checks: Checks): Block[] {
  const { fittedRun } = folder;
  if (!fittedRun) return [];
  const [before, after] = [roundOf(folder, 'before', 0), roundOf(folder, 'after', fittedRun)];
  if (!before || !after) return [];
  const rounds = [before, after];
  return [
    ...sizeTable(folder, rounds),
    ...sizeDistributions(folder, rounds),
    ...distanceChanges(folder, rounds, checks),
  ];
}
