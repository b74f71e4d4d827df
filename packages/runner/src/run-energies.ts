import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@pomace/core';
import { parseNumber, quote } from '@pomace/formats';
import { reasonOf } from './errors.ts';
import { readLayout, readResolvedJob } from './folder/description.ts';
import { folderNames, JOB_FILE } from './folder/names.ts';
import { OVERLAP_MARK, TEXT_VERSION } from './folder/tables.ts';

/** The rows of one energy file that belong to an equilibrium. */
export interface RunEnergies {
  readonly run: number;
  /** Its path. */
  readonly file: string;
  readonly steps: Float64Array;
  readonly energies: Float64Array;
  readonly temperatures: Float64Array;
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

async function readSeries(run: number, file: string, state: number | string): Promise<RunEnergies> {
  const [[steps, energies], overlapping] = await readTable(file, 'energies', 2);
  const states = typeof state === 'string' ? (await readTable(state, 'states', 3))[0] : undefined;
  // In a run in progress, one of the two files may be ahead.
  const rows = steps.slice(0, states?.[0].length).flatMap((_, row) => (overlapping.has(row) ? [] : row));
  for (const row of rows) {
    if (states && states[0][row] !== steps[row]) {
      throw new InputError(`The row of step ${steps[row]} has no partner in ${state}.`, {
        file,
        cure: 'Use both files as the run wrote them.',
      });
    }
    if (states?.[2][row]) {
      throw new InputError(
        `The energy at step ${steps[row]} was sampled under a bias, not at a temperature alone.`,
        {
          file,
          cure: "It cannot be reweighted as a canonical sample. Use the ensemble's own results.",
        },
      );
    }
  }
  const pick = (column: readonly number[]): Float64Array => Float64Array.from(rows, (row) => column[row]);
  const temperatures = states ? pick(states[1]) : new Float64Array(rows.length).fill(state as number);
  return { run, file, steps: pick(steps), energies: pick(energies), temperatures };
}

/** One series for each energy file of the job in a folder, by run and then by lane. The job may still be running. */
export async function readRunEnergies(folder: string): Promise<RunEnergies[]> {
  if (!existsSync(join(folder, JOB_FILE))) {
    throw new InputError(`This is not the folder of a run: it has no ${JOB_FILE}.`, {
      file: folder,
      cure: 'Give the folder that "pomace run" wrote to.',
    });
  }
  const job = readResolvedJob(folder);
  const layout = readLayout(folder);
  if (typeof job.output?.energyName !== 'string') {
    throw new InputError('This is not the job as the run wrote it.', { file: join(folder, JOB_FILE) });
  }
  const { energy, states } = folderNames(job, layout, layout.structureExtension);
  const series: RunEnergies[] = [];
  for (let run = 0; energy && run < job.runs; run++) {
    const files = energy.names(run).map((name) => join(folder, name));
    if (!files.some((file) => existsSync(file))) continue;
    for (const [lane, file] of files.entries()) {
      const state = layout.laneTemperatures?.[lane] ?? join(folder, states?.name(run, lane) ?? '');
      series.push(await readSeries(run, file, state));
    }
  }
  return series;
}
