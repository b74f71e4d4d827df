import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import {
  estimateThermodynamics,
  estimateThermodynamicsFromHistograms,
  type EnergyHistogram,
  type EnergySeries,
} from '@pomace/analysis';
import { InputError } from '@pomace/core';
import { quote, readTableColumns, type TableColumns } from '@pomace/formats';
import { readMhistogram, type MhistogramSource } from '@pomace/montegrappa';
import { readSource } from '@pomace/runner';
import { refusingGaps, type Analysis, type Notify } from './analysis.ts';

interface SourceTable extends TableColumns {
  readonly file: string;
  readonly temperature: number;
}

/** Analyses the files that an mhistogram input lists. All their rows are used. */
export function analyseMhistogramInput(file: string, notify: Notify): Analysis {
  const input = readMhistogram(readSource(file));
  input.notices.forEach(notify);

  const tables: SourceTable[] = [];
  for (const source of input.sources) {
    const { temperature, energyColumn, countColumn } = source;
    const text = readSource(locate(source, file));
    const table = readTableColumns(text, countColumn ? [energyColumn, countColumn] : [energyColumn]);
    table.notices.forEach(notify);
    tables.push({ ...table, file: text.file, temperature });
  }

  const options = { boltzmannConstant: input.boltzmannConstant };
  const raw = input.sources[0].countColumn === undefined;
  if (raw) tables.forEach((table, i) => refuseClock(table, input.sources[i], file));
  const thermodynamics = refusingGaps(file, () =>
    raw
      ? estimateThermodynamics(toSeries(tables), options)
      : estimateThermodynamicsFromHistograms(tables.map(toHistogram), options),
  );
  return {
    ...input,
    thermodynamics,
    method: raw ? 'MBAR' : 'WHAM',
    inputs: [file, ...tables.map((t) => t.file)],
  };
}

function locate({ path, line }: MhistogramSource, input: string): string {
  const found = (isAbsolute(path) ? [path] : [join(dirname(input), path), path]).find(existsSync);
  if (found !== undefined) return found;
  throw new InputError(`There is no file ${quote(path)}.`, {
    file: input,
    line,
    cure: 'It is looked for beside this file, then in the working directory.',
  });
}

/** The commonest slip is to count columns from 0, and so to name the column of steps. */
function refuseClock(
  { columns: [values], file }: SourceTable,
  source: MhistogramSource,
  input: string,
): void {
  if (
    source.energyColumn > 1 ||
    values.length < 20 ||
    values.some((value, row) => row > 0 && value <= values[row - 1])
  )
    return;
  throw new InputError(`Column 1 of ${quote(file)} rises in every row, like a step or a time.`, {
    file: input,
    line: source.line,
    cure: 'Give the column of the energy, counted from 1. Energies must be in the order in which they were sampled.',
  });
}

/** Files of about equal length may be the lanes of parallel tempering, and treating them so is right if they are not. */
function toSeries(tables: readonly SourceTable[]): EnergySeries[] {
  return tables.map(({ columns: [energies], temperature }) => ({
    energies,
    temperature,
    run: tables.findIndex(({ lines }) => Math.abs(lines.length - energies.length) <= 0.05 * energies.length),
  }));
}

function toHistogram({
  columns: [energies, counts],
  temperature,
  file,
  lines,
}: SourceTable): EnergyHistogram {
  const negative = counts.findIndex((count) => count < 0);
  const cure = 'Check the columns: the energy comes first, then the count.';
  if (negative >= 0) {
    throw new InputError(`A count cannot be negative, as ${counts[negative]} is.`, {
      file,
      line: lines[negative],
      cure,
    });
  }
  if (counts.every((count) => count === 0)) throw new InputError('Every count is zero.', { file, cure });
  return { temperature, energies, counts };
}
