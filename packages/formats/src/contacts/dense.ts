import { InputError } from '@pomace/core';
import type { BinTable } from './bed.ts';
import type { Table } from './cells.ts';
import type { Bins, ContactSource } from './contact-map.ts';
import { type Grid, readGrid, risesEvenly } from './grid.ts';
import { binsOf, evenBins, formatCount, type Interval, MIN_RESOLUTION, parseLabel } from './positions.ts';
import { findHalf } from './symmetry.ts';

/** A dense matrix, bare or with labels for its rows, its columns or both. */
export function denseSource(table: Table, bed?: BinTable): ContactSource {
  const { file } = table;
  const grid = readGrid(table);
  const { rows, lines } = grid;
  const [down, across] = [
    placesOf(grid.rowLabels, file, lines),
    placesOf(grid.columnLabels, file, [table.heading?.line]),
  ];
  const sum = rows.reduce((total, row) => row.reduce((part, value) => part + (value || 0), total), 0);
  const kind = down && across ? 'my5C matrix' : 'dense matrix';
  const shape = `${rows.length} by ${rows[0].length}, that sums to ${formatCount(sum)}`;
  if (bed && (down ?? across))
    throw new InputError('The labels of the matrix give positions, so --bins does not apply.', {
      file,
      cure: 'Leave it out.',
    });
  if (down && across && JSON.stringify(down).toLowerCase() !== JSON.stringify(across).toLowerCase()) {
    return {
      file,
      format: `${kind} with different fragments as rows and columns, ${shape}`,
      size: down.length + across.length,
      bins: binsOf([...down, ...across]),
      twoSided: true,
      unlisted: 'missing',
      notices: [],
      forEach: (visit) =>
        rows.forEach((row, i) => row.forEach((value, j) => visit(i, down.length + j, value, 0))),
    };
  }
  const half = findHalf(rows, lines, file);
  const places = down ?? across;
  return {
    file,
    format: `${kind}${half === 'both' ? '' : ` (${half} triangle)`}${bed ? ` with the bins of ${bed.file}` : ''}, ${shape}`,
    size: rows.length,
    bins: places ? binsOf(places) : bed ? matchBed(bed, rows.length, file) : numberedBins(grid),
    unlisted: 'zero',
    notices: [],
    forEach(visit, first, last) {
      for (let i = first; i <= last; i++)
        for (let j = i; j <= last; j++) visit(i, j, half === 'lower' ? rows[j][i] : rows[i][j], 0);
    },
  };
}

function placesOf(
  labels: readonly string[] | undefined,
  file: string,
  lines: readonly (number | undefined)[],
): Interval[] | undefined {
  const places = labels?.flatMap((label) => parseLabel(label) ?? []);
  if (!labels || !places?.length) return undefined;
  const odd = labels.findIndex((label) => !parseLabel(label));
  if (odd < 0) return places;
  throw new InputError(`Label ${odd + 1} has no position, though others have.`, {
    file,
    line: lines[Math.min(odd, lines.length - 1)],
    cure: 'End every label with its place, like chr11:4730996-4731553.',
  });
}

/** Labels that are the starts of the bins: `25000`, or `chr1-25000` as HOMER writes them. */
function numberedBins({ rowLabels, columnLabels }: Grid): Bins | undefined {
  const labels = rowLabels?.[0] ? rowLabels : (columnLabels ?? []);
  const starts = labels.map((label) => /^([^-:_]+)[-:_](\d{1,12})$/.exec(label));
  const steps = starts
    .slice(1)
    .flatMap((match, at) =>
      match && starts[at]?.[1] === match[1] ? Number(match[2]) - Number(starts[at][2]) : [],
    );
  const step = steps.reduce((least, next) => Math.min(least, next), Infinity);
  if (step >= MIN_RESOLUTION && step < Infinity && starts.every((match) => match !== null))
    return binsOf(
      starts.map(([, chromosome, start]) => ({
        chromosome,
        start: Number(start),
        end: Number(start) + step,
      })),
    );
  const [first, second] = labels.map(Number);
  return risesEvenly(labels) && second - first >= MIN_RESOLUTION
    ? evenBins(labels.length, first, second - first)
    : undefined;
}

function matchBed({ bins, file: bedFile }: BinTable, size: number, file: string): Bins {
  if (bins.start.length === size) return bins;
  throw new InputError(`The matrix has ${size} rows, but ${bedFile} has ${bins.start.length} bins.`, {
    file,
    cure: 'Give one bin for each row, in the same order.',
  });
}
