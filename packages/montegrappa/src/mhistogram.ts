import type { Notice } from '@pomace/core';
import { quote, type SourceText, type TextLine } from '@pomace/formats';
import { keyword, readKeywords } from './keywords.ts';

/** One line of `files`. Columns are counted from 1. */
export interface MhistogramSource {
  readonly path: string;
  readonly temperature: number;
  readonly energyColumn: number;
  /** Present for a histogram, absent for raw energies. */
  readonly countColumn?: number;
  /** Where the input lists this file. */
  readonly line: number;
}

export interface MhistogramInput {
  /** Either all are histograms, or none is. */
  readonly sources: readonly MhistogramSource[];
  readonly boltzmannConstant: number;
  /** The temperatures of the results. What is absent is to be taken from the sampled range. */
  readonly grid: { readonly from?: number; readonly spacing?: number; readonly points?: number };
  /** The bins of the density of states. */
  readonly binning: { readonly binWidth?: number; readonly binEdge?: number };
  readonly outputs: {
    readonly table?: string;
    readonly meanEnergies: string;
    readonly density?: string;
    readonly partitionFunction?: string;
  };
  readonly notices: readonly Notice[];
}

const positive = { exclusiveMinimum: 0 };

export const KEYWORDS = {
  ntemp: keyword.integer({ minimum: 1 }),
  // A misspelt keyword after the list has at most one value, and no dot or slash in its name.
  files: keyword.list(
    (line) => line,
    ({ fields }) => fields.length > 2 || /[./\\]/.test(fields[0]),
  ),
  nohisto: keyword.flag(),
  kb: keyword.number(positive),
  tmin: keyword.number(positive),
  tbin: keyword.number(positive),
  ntbin: keyword.integer({ minimum: 1, maximum: 100_000 }),
  ebin: keyword.number(positive),
  emin: keyword.number(),
  outfile: keyword.text(),
  enefile: keyword.text(),
  gfile: keyword.text(),
  zfile: keyword.text(),
  threshold: keyword.ignored('every sample is used, and the equations are solved to full precision'),
  debug: keyword.ignored(),
};

/** Reads the input file of MonteGrappa's `mhistogram`. */
export function readMhistogram(source: SourceText): MhistogramInput {
  const values = readKeywords(source, KEYWORDS);
  const rows = values.require('files', 'Write "files", then a line "path T column" for each temperature.');
  const sources = rows.map((row) => readSource(row, values.get('nohisto') ?? false));
  const count = values.get('ntemp') ?? sources.length;
  if (count !== sources.length) {
    throw values.error(
      'ntemp',
      `ntemp is ${count}, but files lists ${sources.length}.`,
      'Give one line for each temperature, or correct ntemp.',
    );
  }

  const seen = new Map<string, number>();
  sources.forEach(({ path, energyColumn, countColumn = energyColumn, line }, index) => {
    const data = `${countColumn} ${path}`;
    const earlier = seen.get(data);
    if (earlier !== undefined) {
      const text = `Column ${countColumn} of ${quote(path)} is also listed on line ${earlier}, so it counts twice.`;
      values.notices.push(rows[index].notice('warning', text));
    }
    seen.set(data, line);
  });
  if (!values.has('gfile')) {
    for (const name of ['ebin', 'emin'] as const) {
      if (values.has(name))
        values.note(name, 'notice', `${name} only sets the bins of the density of states (gfile).`);
    }
  }

  return {
    sources,
    boltzmannConstant: values.get('kb') ?? 1,
    grid: { from: values.get('tmin'), spacing: values.get('tbin'), points: values.get('ntbin') },
    binning: { binWidth: values.get('ebin'), binEdge: values.get('emin') },
    outputs: {
      table: values.get('outfile'),
      meanEnergies: values.get('enefile') ?? 'dumb_e.dat',
      density: values.get('gfile'),
      partitionFunction: values.get('zfile'),
    },
    notices: values.notices,
  };
}

function readSource(row: TextLine, raw: boolean): MhistogramSource {
  if (row.fields.length === (raw ? 4 : 3)) {
    throw raw
      ? row.error(
          'With nohisto a file has one column, of energies, but this line gives two.',
          'Remove nohisto if the files are histograms.',
        )
      : row.error(
          'A histogram needs two columns, energy and count, but this line gives one.',
          'Add nohisto if the column holds raw energies.',
        );
  }
  row.expect(['path', 'T', 'energy-column', ...(raw ? [] : ['count-column'])]);
  const temperature = row.number(1, 'The temperature', positive);
  const energyColumn = row.integer(2, 'The energy column', { minimum: 1 });
  const countColumn = raw ? undefined : row.integer(3, 'The count column', { minimum: 1 });
  if (countColumn === energyColumn) {
    throw row.error(
      `Energies and counts cannot both be in column ${energyColumn}.`,
      'Correct one of the two.',
    );
  }
  return { path: row.fields[0], temperature, energyColumn, countColumn, line: row.line };
}
