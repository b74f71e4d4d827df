// Tables with a measurement for each pair of residues: FRET efficiencies and PREs.
import type { Notice } from '@pomace/core';
import { withoutRowComments } from '../comments.ts';
import { normalizeText } from '../decode.ts';
import type { SourceText, TextLine } from '../lines.ts';
import { findHeading, type NamedColumns, readNamedColumns } from '../named-columns.ts';
import { isMissing, passedOver } from './missing.ts';

export interface FretTable {
  readonly file: string;
  readonly rows: readonly {
    readonly residues: readonly [number, number];
    /** In Å. */
    readonly foersterRadius: number;
    readonly efficiency: number;
    readonly error: number;
    readonly line: number;
  }[];
  readonly notices: readonly Notice[];
}

export interface PreTable {
  readonly file: string;
  /** Ratios of peak heights, or Γ₂ in 1/s. */
  readonly quantity: 'ratio' | 'rate';
  readonly rows: readonly {
    /** The residue that carries the spin label. */
    readonly label: number;
    readonly residue: number;
    readonly value: number;
    readonly error: number;
    readonly line: number;
  }[];
  readonly notices: readonly Notice[];
}

const MAX_ROWS = 100_000;
const ERROR = ['error', 'err', 'sigma', 'sd', 'std', 'stdev', 'uncertainty'];
const FRET_COLUMNS = {
  first: ['res1', 'residue1', 'resi', 'i', 'site1', 'position1', 'donor'],
  second: ['res2', 'residue2', 'resj', 'j', 'site2', 'position2', 'acceptor'],
  radiusInNm: ['R0_nm'],
  radiusInAngstrom: ['R0_A', 'R0_angstrom'],
  radius: ['R0', 'foerster_radius', 'forster_radius', 'förster_radius'],
  efficiency: ['E', 'efficiency', 'FRET', 'E_FRET', 'FRET_efficiency'],
  error: [...ERROR, 'dE', 'E_error', 'E_err'],
};
const PRE_COLUMNS = {
  label: ['label', 'spin_label', 'label_site', 'site'],
  residue: ['residue', 'res', 'resid', 'resnum', 'residue_number'],
  ratio: ['ratio', 'Ipara_over_Idia', 'Ipara/Idia', 'Iox/Ired', 'I/I0', 'intensity_ratio'],
  rate: ['rate', 'gamma2', 'gamma'],
  error: [...ERROR, 'ratio_error', 'rate_error'],
};
/** In Å. The range spans less than a factor of 10, so a radius tells its own unit. */
const RADIUS = { least: 12, most: 110 };
/** Noise takes a measurement a little beyond 0 and 1. A percentage lies far beyond. */
const [EFFICIENCY, RATIO] = [
  { minimum: -0.3, maximum: 1.3 },
  { minimum: -1, maximum: 3 },
];

interface Table<Key extends string> extends NamedColumns<Key> {
  /** The one of these columns that the table has. */
  one<Choice extends Key>(...keys: Choice[]): [Choice, number];
}

function readTable<Key extends string>(
  { file, text }: SourceText,
  names: Readonly<Record<Key, readonly string[]>>,
  key: NoInfer<Key>,
  form: string,
): Table<Key> {
  let clean = withoutRowComments(normalizeText(text));
  // NumPy writes the heading as a comment: the last line before the rows.
  if (!findHeading(clean, file, names[key])) clean = clean.replace(/^ *#(?=.*\n+[ \t]*\d)/m, '');
  const table = readNamedColumns({ file, text: clean }, names, key, MAX_ROWS);
  return {
    ...table,
    one(...keys) {
      const found = keys.filter((each) => table.columns[each] !== undefined);
      if (found.length === 1) return [found[0], table.columns[found[0]] as number];
      const list = (found.length > 0 ? found : keys).map((each) => `"${names[each][0]}"`);
      throw table.heading.error(
        found.length > 0
          ? `The table has both ${list.join(' and ')}.`
          : `The column ${list.join(' or ')} is missing.`,
        `The columns are: ${form}.`,
      );
    },
  };
}

/** The rows that have a value, and the notices about the others and about unknown columns. */
function measured({ heading, rows, unused }: NamedColumns<string>, value: number): [TextLine[], Notice[]] {
  const kept = rows.filter(({ fields }) => !isMissing(fields[value]));
  if (kept.length === 0)
    throw heading.error('No row has a measured value.', 'Check that the file is complete.');
  const empty = rows.filter(({ fields }) => isMissing(fields[value])).map(({ line }) => line);
  const names = JSON.stringify(unused.slice(0, 8).map((name) => name.slice(0, 30))).slice(1, -1);
  return [
    kept,
    [
      ...(unused.length > 0 ? [heading.notice('notice', `These columns are not used: ${names}.`)] : []),
      ...passedOver(heading.file, empty, 'no value'),
    ],
  ];
}

const errorOf = (row: TextLine, column: number): number =>
  row.number(column, 'The error', { exclusiveMinimum: 0 });

/** Reads a table with two residues, the Förster radius, the efficiency and its error in each row. */
export function readFretTable(source: SourceText): FretTable {
  const table = readTable(source, FRET_COLUMNS, 'first', 'res1, res2, R0_nm (or R0_A), E, error');
  const [[, first], [, second], [unit, radius], [, efficiency], [, error]] = [
    table.one('first'),
    table.one('second'),
    table.one('radiusInNm', 'radiusInAngstrom', 'radius'),
    table.one('efficiency'),
    table.one('error'),
  ];
  const [kept, notices] = measured(table, efficiency);
  const rows = kept.map((row) => {
    const residues = [
      row.integer(first, 'The first residue'),
      row.integer(second, 'The second residue'),
    ] as const;
    if (residues[0] === residues[1])
      throw row.error(`Both residues are ${residues[0]}.`, 'Give two different residues.');
    const given = row.number(radius, 'R0');
    const inNm = unit === 'radiusInNm' || (unit === 'radius' && given < RADIUS.least);
    const foersterRadius = inNm ? Number((10 * given).toPrecision(15)) : given;
    if (foersterRadius < RADIUS.least || foersterRadius > RADIUS.most) {
      throw row.error(
        `${given} ${inNm ? 'nm' : 'Å'} is not the Förster radius of any pair of dyes.`,
        'Name the column R0_nm for nm, or R0_A for Å.',
      );
    }
    return {
      residues,
      foersterRadius,
      efficiency: row.number(efficiency, 'The efficiency, which is a fraction of 1,', EFFICIENCY),
      error: errorOf(row, error),
      line: row.line,
    };
  });
  return { file: source.file, rows, notices };
}

/** Reads a table with the labelled residue, the observed residue, a ratio or a rate, and its error in each row. */
export function readPreTable(source: SourceText): PreTable {
  const table = readTable(source, PRE_COLUMNS, 'label', 'label, residue, ratio (or rate, in 1/s), error');
  const [[, label], [, residue], [, error]] = [table.one('label'), table.one('residue'), table.one('error')];
  const [quantity, value] = table.one('ratio', 'rate');
  const [kept, notices] = measured(table, value);
  const own: number[] = [];
  const rows = kept.flatMap((row) => {
    const pair = { label: row.integer(label, 'The label'), residue: row.integer(residue, 'The residue') };
    if (pair.label === pair.residue) {
      own.push(row.line);
      return [];
    }
    const measurement =
      quantity === 'ratio'
        ? row.number(value, 'The ratio, which is a fraction of 1,', RATIO)
        : row.number(value, 'The rate');
    return { ...pair, value: measurement, error: errorOf(row, error), line: row.line };
  });
  if (rows.length === 0)
    throw table.heading.error(
      'In every row the label is on the observed residue.',
      'Check the names of the columns.',
    );
  return {
    file: source.file,
    quantity,
    rows,
    notices: [...notices, ...passedOver(source.file, own, 'the label on the observed residue')],
  };
}
