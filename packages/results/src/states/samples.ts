// The samples of a run whose lanes have different potentials. Each has its energy in every one of them.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { MbarSamples } from '@pomace/analysis';
import { equilibrationAmong } from '@pomace/analysis/convergence';
import { type Diagnostic, InputError, type Notice } from '@pomace/core';
import { boltzmannConstantOf } from '@pomace/core/host';
import { describeRun, folderNames, OVERLAP_MARK } from '@pomace/runner';
import { type Diagnosis, readDiagnosis } from '../diagnosis.ts';
import { forEachRow } from '../lines.ts';
import { Thinned } from '../report/thinning.ts';
import { readSummaries } from '../summaries.ts';

/** Samples times states. Beyond it, rows are passed over evenly, which bounds time and memory. */
const MOST_ENERGIES = 2 ** 22;
/** However many states there are, each keeps so many rows of a run. */
const LEAST_ROWS = 500;

export interface StateSamples extends MbarSamples {
  readonly drawnFrom: Int32Array;
  /** By state. */
  readonly temperatures: readonly number[];
  /** By state, then by sample. Infinity where the state forbids the sample. */
  readonly energies: readonly Float64Array[];
  /** In the order of the labels that were asked for, then by sample. */
  readonly values: readonly Float64Array[];
  readonly diagnosis: Diagnosis;
  /** By run, the first step that counts. */
  readonly cuts: ReadonlyMap<number, number>;
}

export interface StateRequest {
  /** By default all runs are combined. */
  readonly run?: number;
  readonly labels: readonly string[];
}

/** Step, energy by state, then the observables. Nothing where hard cores overlap. */
type Row = number[] | undefined;

function readLane(
  files: readonly string[],
  width: number,
  columns: readonly number[],
  most: number,
): Thinned<Row> {
  const rows = new Thinned<Row>(most);
  // The last column, in the potential of the job, is read only to show that none is missing.
  forEachRow(files[0], 'cross-energies', 2 + width, ({ numbers, comment }) => {
    if (numbers.some((energy) => !(energy > -Infinity)))
      throw new InputError(`The row of step ${numbers[0]} is damaged.`, { file: files[0] });
    rows.add(comment.startsWith(OVERLAP_MARK) ? undefined : numbers.slice(0, -1));
  });
  if (columns.length === 0) return rows;
  let count = 0;
  forEachRow(files[1], 'observables', 1 + Math.max(...columns), ({ numbers }) => {
    const row = rows.items[count++ / rows.stride];
    if (row && !(row[0] === numbers[0] && numbers.every(Number.isFinite))) {
      throw new InputError(`The row of step ${row[0]} has no partner in ${files[1]}.`, {
        file: files[0],
        cure: 'Use the files as the run wrote them.',
      });
    }
    row?.push(...columns.map((column) => numbers[column]));
  });
  // In a run in progress, either file may be ahead.
  rows.items = rows.items.slice(0, Math.ceil(count / rows.stride));
  return rows;
}

/** By lane, the rows at the steps at which all lanes are free of overlaps. */
function inStep(lanes: readonly Thinned<Row>[], files: readonly string[]): number[][][] {
  const stride = Math.max(...lanes.map((lane) => lane.stride));
  for (const lane of lanes) lane.widen(stride);
  const kept = [...lanes[0].items.keys()].filter((row) => lanes.every(({ items }) => items[row]));
  const all = lanes.map(({ items }) => kept.map((row) => items[row] as number[]));
  all.forEach((rows, lane) => {
    const astray = all[0].find(([step], row) => rows[row][0] !== step);
    if (astray)
      throw new InputError(`It has no row where lane 0 has step ${astray[0]}.`, { file: files[lane] });
  });
  return all;
}

function chooseRuns(
  path: string,
  begun: readonly number[],
  run: number | undefined,
  isFit: boolean,
): number[] {
  const cure = `Choose one with --run. There are energies of: ${begun.join(', ')}.`;
  if (begun.length > 0 && run !== undefined && !begun.includes(run))
    throw new InputError(`There is no run ${run}.`, { file: path, cure });
  if (run === undefined && begun.length > 1 && isFit)
    throw new InputError('The runs of a fit have different potentials, so they cannot be combined.', {
      file: path,
      cure,
    });
  return begun.filter((each) => run === undefined || each === run);
}

/** Pools the rows in equilibrium of all states. The job may still be running. */
export function readStateSamples(
  path: string,
  { run: chosen, labels }: StateRequest,
  notify: (notice: Notice) => void,
): StateSamples {
  const { job, layout } = describeRun(path);
  const { lanes: states, laneTemperatures: temperatures = [] } = layout;
  const { cross, observables } = folderNames(job, layout, layout.structureExtension);
  const columns = labels.map((label) => 1 + layout.observables.indexOf(label));
  const begun = Array.from({ length: job.runs }, (_, run) => run).filter((run) =>
    cross?.names(run).some((name) => existsSync(join(path, name))),
  );
  const runs = chooseRuns(path, begun, chosen, job.fit !== undefined);
  const most = Math.max(LEAST_ROWS, Math.floor(MOST_ENERGIES / (runs.length * states ** 2)));
  const stored = readDiagnosis(
    { path, job, layout, summaries: readSummaries(path) },
    runs,
    chosen !== undefined,
  );
  const drifts: Diagnostic[] = [];
  const cuts = new Map<number, number>();
  const pooled: { row: number[]; state: number; time: number }[] = [];
  for (const run of runs) {
    const files = (cross?.names(run) ?? []).map((name) => join(path, name));
    const read = files.map((file, lane) =>
      readLane([file, join(path, observables?.name(run, lane) ?? '')], states, columns, most),
    );
    const lanes = inStep(read, files);
    const { length } = lanes[0];
    if (length < 2) continue;
    const series = lanes.flatMap((rows, lane) =>
      [1 + lane, ...columns.map((_, at) => 1 + states + at)].map((column) => rows.map((row) => row[column])),
    );
    const first = series.reduce(
      (latest, each) => Math.max(latest, equilibrationAmong(each, series.length)),
      0,
    );
    if (!stored.checked && first > 0 && first === length >> 1) {
      const text = `Run ${run} seems still to drift halfway through.`;
      drifts.push({ code: 'not-equilibrated', text, cure: 'Run it longer.' });
    }
    const begin = pooled.length / states;
    lanes.forEach((rows, state) =>
      rows.slice(first).forEach((row, at) => pooled.push({ row, state, time: begin + at })),
    );
    cuts.set(run, lanes[0][first][0]);
    const thinned = read[0].stride > 1 ? ` One row in ${read[0].stride} was read.` : '';
    notify({
      level: 'notice',
      text: `Run ${run}: dropped ${first} of ${length} rows as equilibration.${thinned}`,
    });
  }
  if (pooled.length === 0) {
    throw new InputError('No energies have been sampled yet, or none without overlapping hard cores.', {
      file: path,
      cure: 'Let the run go on, or write energies more often.',
    });
  }
  const column = (index: number): Float64Array => Float64Array.from(pooled, ({ row }) => row[index]);
  const energies = temperatures.map((_, state) => column(1 + state));
  const forbidden = pooled.find(({ row, state }) => row[1 + state] === Infinity);
  if (forbidden)
    throw new InputError(`State ${forbidden.state} forbids its own sample of step ${forbidden.row[0]}.`, {
      file: path,
    });
  const boltzmannConstant = boltzmannConstantOf(layout);
  return {
    states: energies.map(
      (each, state) => (sample) => each[sample] / (boltzmannConstant * temperatures[state]),
    ),
    drawnFrom: Int32Array.from(pooled, ({ state }) => state),
    times: Int32Array.from(pooled, ({ time }) => time),
    temperatures,
    energies,
    values: labels.map((_, at) => column(1 + states + at)),
    diagnosis: { ...stored, diagnostics: [...stored.diagnostics, ...drifts] },
    cuts,
  };
}
