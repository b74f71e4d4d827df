import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { type EnergyBias, InputError, type ResolvedJob } from '@pomace/core';
import { parseNumber, quote } from '@pomace/formats';
import { reasonOf } from './errors.ts';
import { PROVISIONAL, readBiases } from './folder/biases.ts';
import { readLayout, readResolvedJob, type StoredLayout } from './folder/description.ts';
import { folderNames, JOB_FILE, type NamePattern } from './folder/names.ts';
import { OVERLAP_MARK, TEXT_VERSION } from './folder/tables.ts';
import { isBatchFolder } from './tasks/batch-folder.ts';

/** The rows of one energy file that belong to an equilibrium. */
export interface RunEnergies {
  readonly run: number;
  /** Its path. */
  readonly file: string;
  readonly steps: Float64Array;
  readonly energies: Float64Array;
  readonly temperatures: Float64Array;
  /** Of each row, if any has one. Rows of the same bias have the same object. */
  readonly biases?: readonly (EnergyBias | undefined)[];
  /** The number of rows left out because the ensemble was still learning its weights. */
  readonly learning: number;
  /** The number of rows left out because hard cores overlapped. */
  readonly overlapping: number;
  /** Those that were asked for, by label. */
  readonly observables: Readonly<Record<string, Float64Array>>;
}

export interface RunEnergiesOptions {
  /** Accept rows that were sampled under a frozen bias. They are refused otherwise, lest they pass for canonical. */
  readonly biased?: boolean;
  /** The labels of the observables to read too. */
  readonly observables?: readonly string[];
}

/** The whole lines of a file, in batches. A run in progress may have left the last one unfinished. */
async function* wholeLines(file: string): AsyncGenerator<string[]> {
  let rest = '';
  try {
    for await (const chunk of createReadStream(file, { encoding: 'utf8', highWaterMark: 2 ** 20 })) {
      const lines = (rest + (chunk as string)).split('\n');
      rest = lines.pop() ?? '';
      yield lines;
    }
  } catch (error) {
    throw new InputError(`Cannot read it: ${reasonOf(error)}.`, { file });
  }
}

/** The first `width` columns of a table that a run wrote, and the rows that are marked as having overlaps. */
async function readTable(file: string, kind: string, width: number): Promise<[number[][], Set<number>]> {
  const columns = Array.from({ length: width }, (): number[] => []);
  const marked = new Set<number>();
  const header = `# pomace-${kind} ${TEXT_VERSION}`;
  let line = 0;
  for await (const lines of wholeLines(file)) {
    for (const raw of lines) {
      const text = raw.trim();
      if (++line === 1 && text !== header) {
        const cure = 'Use the file as the run wrote it, and the release of Pomace that wrote it.';
        throw new InputError(`The file does not begin with "${header}".`, { file, line, cure });
      }
      if (text.startsWith(OVERLAP_MARK)) marked.add(columns[0].length);
      if (text === '' || text.startsWith('#')) continue;
      const fields = text.split(/\s+/, width);
      for (let column = 0; column < width; column++) {
        const value = parseNumber(fields[column] ?? '');
        if (value === undefined) throw new InputError(`The row ${quote(text)} is damaged.`, { file, line });
        columns[column].push(value);
      }
    }
  }
  return [columns, marked];
}

/** Where the files of one lane are. */
interface LaneFiles {
  readonly energies: string;
  /** Its temperature, or the file of its states. */
  readonly state: number | string;
  readonly observables: string;
  /** Reads the biases of its run, once. */
  readonly biases: () => readonly EnergyBias[];
}

async function readSeries(
  run: number,
  files: LaneFiles,
  columns: ReadonlyMap<string, number>,
  biased: boolean,
): Promise<RunEnergies> {
  const { energies: file, state } = files;
  const [[steps, energies], overlapping] = await readTable(file, 'energies', 2);
  const states = typeof state === 'string' ? (await readTable(state, 'states', 3))[0] : undefined;
  const width = 1 + Math.max(0, ...columns.values());
  const observed =
    columns.size > 0 ? (await readTable(files.observables, 'observables', width))[0] : undefined;
  const cure = 'Use the files as the run wrote them.';
  // In a run in progress, some of the files may be ahead.
  const length = Math.min(steps.length, ...[states, observed].map((table) => table?.[0].length ?? Infinity));
  // What came before the end of learning was sampled under a bias that the ensemble gave up.
  const learning = (states?.[2].slice(0, length).lastIndexOf(PROVISIONAL) ?? -1) + 1;
  const rows = steps.slice(0, length).flatMap((step, row) => {
    for (const [table, name] of [
      [states, state],
      [observed, files.observables],
    ] as const) {
      if (table && table[0][row] !== step)
        throw new InputError(`The row of step ${step} has no partner in ${name}.`, { file, cure });
    }
    if (overlapping.has(row)) return [];
    if (states?.[2][row] && !biased) {
      throw new InputError(
        `The energy at step ${step} was sampled under a bias, not at a temperature alone.`,
        {
          file,
          cure: 'It is no canonical sample. Pass the option "biased", and reweight by the biases that come with it.',
        },
      );
    }
    return row < learning ? [] : row;
  });
  const biases = rows.map((row) => {
    const number = states?.[2][row];
    const bias = number ? files.biases()[number - 1] : undefined;
    if (!number || bias) return bias;
    throw new InputError(`Step ${steps[row]} has the bias ${number}, which the run has not recorded.`, {
      file: String(state),
      cure,
    });
  });
  const pick = (column: readonly number[]): Float64Array => Float64Array.from(rows, (row) => column[row]);
  return {
    run,
    file,
    steps: pick(steps),
    energies: pick(energies),
    temperatures: states ? pick(states[1]) : new Float64Array(rows.length).fill(state as number),
    ...(biases.some(Boolean) && { biases }),
    learning,
    overlapping: overlapping.size,
    observables: Object.fromEntries(
      [...columns].map(([label, column]) => [label, pick(observed?.[column] ?? [])]),
    ),
  };
}

/** The job of a run's folder, and the shape of its results. */
export function describeRun(folder: string): { job: ResolvedJob; layout: StoredLayout } {
  if (isBatchFolder(folder)) {
    throw new InputError('This is the folder of a batch, whose results are in its table.', {
      file: folder,
      cure: 'For one of its sequences, build and run it with --record NAME, or build the batch with --keep-runs.',
    });
  }
  if (!existsSync(join(folder, JOB_FILE))) {
    throw new InputError(`This is not the folder of a run: it has no ${JOB_FILE}.`, {
      file: folder,
      cure: 'Give the folder that "pomace run" wrote to.',
    });
  }
  const job = readResolvedJob(folder);
  const layout = readLayout(folder);
  if (typeof job.output?.energyName !== 'string' || job.energy?.length !== layout.terms?.length) {
    throw new InputError('This is not the job as the run wrote it.', { file: join(folder, JOB_FILE) });
  }
  return { job, layout };
}

/** One series for each energy file of the job in a folder, by run and then by lane. The job may still be running. */
export async function readRunEnergies(
  folder: string,
  options: RunEnergiesOptions = {},
): Promise<RunEnergies[]> {
  const { job, layout } = describeRun(folder);
  if (layout.potentials) {
    throw new InputError(
      'The lanes of this run have different potentials, so their energies are no series of one system.',
      {
        file: folder,
        cure: 'Analyse it by itself: with "pomace thermo FOLDER", or in a program with analyseStates or analyseProfile.',
      },
    );
  }
  const { energy, states, observables, biases } = folderNames(job, layout, layout.structureExtension);
  const columns = new Map(
    options.observables?.map((label) => [label, 1 + layout.observables.indexOf(label)]),
  );
  for (const [label, column] of columns) {
    if (column === 0)
      throw new InputError(`The run has recorded no observable ${quote(label)}.`, { file: folder });
  }
  const series: RunEnergies[] = [];
  for (let run = 0; energy && run < job.runs; run++) {
    const path = (pattern: NamePattern | undefined, lane = 0): string =>
      join(folder, pattern?.name(run, lane) ?? '');
    if (!energy.names(run).some((name) => existsSync(join(folder, name)))) continue;
    let known: EnergyBias[] | undefined;
    for (let lane = 0; lane < layout.lanes; lane++) {
      const files = {
        energies: path(energy, lane),
        state: layout.laneTemperatures?.[lane] ?? path(states, lane),
        observables: path(observables, lane),
        biases: (): EnergyBias[] => (known ??= readBiases(path(biases))),
      };
      series.push(await readSeries(run, files, columns, options.biased ?? false));
    }
  }
  return series;
}
