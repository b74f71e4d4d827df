import type { PluginEntry } from '@pomace/core';
import { type Keyword, keyword, type KeywordValues } from './keywords.ts';

/** 0 and -1 turn a move off. */
const period = keyword.integer({ minimum: -1 });
const width = keyword.number({ exclusiveMinimum: 0 });

const count: Keyword<number> = {
  read(line, context) {
    const value = keyword.integer().read(line, context);
    if (value !== 0) return value;
    throw line.error(`${context.name} must not be 0.`, 'Give a count n, or -n to draw it from 1 to n.');
  },
};

export const moveKeywords = {
  flip: period,
  pivot: period,
  mpivot: period,
  lpivot: period,
  mflip: period,
  sidechain: period,
  movecom: period,
  moverot: period,
  comcluster: period,
  rotcluster: period,
  cbmc: period,
  movebias: period,
  dw_flip: width,
  dw_pivot: width,
  dw_mpivot: width,
  dw_lpivot: width,
  dw_mflip: width,
  dx_com: width,
  dw_rot: width,
  dx_cluster: width,
  dw_cluster: width,
  r_cluster: width,
  dw_bias: width,
  k_bias: keyword.number({ minimum: 0, maximum: 1e6 }),
  nmul_mpivot: count,
  nmul_lpivot: count,
  nmul_mflip: count,
  nmul_local: keyword.integer({ minimum: 1 }),
  nmax_cbmc: keyword.integer({ minimum: 1 }),
  ntrial_cbmc: keyword.integer({ minimum: 1, maximum: 10_000 }),
  randdw: keyword.integer({ minimum: 1, maximum: 2 }),
  r_cloose: keyword.number(),
  a_cloose: keyword.number(),
  d_cloose: keyword.number(),
};

type MoveValues = KeywordValues<typeof moveKeywords>;

export function translateMoves(values: MoveValues): PluginEntry[] {
  const gaussian = values.get('randdw') === 2;
  // A plugin's flat width is a half range, as MonteGrappa's is for flips. For its pivots it is the whole range.
  const halfRange = (width: number): object => ({ width, distribution: gaussian ? 'gaussian' : 'flat' });
  const wholeRange = (width: number): object => halfRange(gaussian ? width : width / 2);
  const counted = (count: number): object => ({ count: Math.abs(count), randomCount: count < 0 });
  const touching = values.has('r_cluster') ? { distance: values.get('r_cluster') } : {};
  const moves = [
    ['flip', 'flip', halfRange(values.get('dw_flip') ?? 30)],
    ['pivot', 'pivot', wholeRange(values.get('dw_pivot') ?? 10)],
    [
      'mpivot',
      'multiple-pivot',
      { ...wholeRange(values.get('dw_mpivot') ?? 1), ...counted(values.get('nmul_mpivot') ?? 3) },
    ],
    [
      'lpivot',
      'loose-pivot',
      { ...wholeRange(values.get('dw_lpivot') ?? 1), ...counted(values.get('nmul_lpivot') ?? 3) },
    ],
    [
      'mflip',
      'multiple-flip',
      { ...halfRange(values.get('dw_mflip') ?? 30), maxCount: Math.abs(values.get('nmul_mflip') ?? 100) },
    ],
    ['sidechain', 'side-chain', {}],
    ['movecom', 'centre-of-mass', { width: (values.get('dx_com') ?? 1) / 2, distribution: 'flat' }],
    ['moverot', 'chain-rotation', halfRange(values.get('dw_rot') ?? 30)],
    [
      'comcluster',
      'cluster-translation',
      { width: (values.get('dx_cluster') ?? 1) / 2, distribution: 'flat', ...touching },
    ],
    ['rotcluster', 'cluster-rotation', { ...halfRange(values.get('dw_cluster') ?? 30), ...touching }],
    ['cbmc', 'regrowth', { maxCount: values.get('nmax_cbmc') ?? 6, trials: values.get('ntrial_cbmc') ?? 8 }],
    [
      'movebias',
      'biased-gaussian',
      {
        count: values.get('nmul_local') ?? 8,
        width: values.get('dw_bias') ?? 10,
        bias: values.get('k_bias') ?? 100,
      },
    ],
  ] as const;
  const entries = moves.flatMap(([name, plugin, options]) => {
    const every = values.get(name) ?? 0;
    return every > 0 ? [{ plugin, every, ...options }] : [];
  });
  if (entries.length > 0) return entries;
  const names = moves.map(([name]) => name);
  throw values.error(
    names.find((name) => values.has(name)) ?? 'flip',
    'No move is turned on.',
    `Add a move and its period in steps, such as "pivot 1". The moves are: ${names.join(', ')}.`,
  );
}

/** The limits on bonds, angles and locked dihedrals, which are terms of the energy in a job. */
export function translateWindows(values: MoveValues): PluginEntry[] {
  const loose = (values.get('lpivot') ?? 0) > 0;
  const bond = values.get('r_cloose') ?? 0.5;
  if (loose && bond <= 0) {
    throw values.error(
      'r_cloose',
      `r_cloose must be above 0 with lpivot, not ${bond}.`,
      'It is all that holds the bonds together, which lpivot stretches.',
    );
  }
  return [
    { plugin: 'bond-window', width: loose ? bond : 0 },
    { plugin: 'angle-window', width: values.get('a_cloose') ?? 0 },
    { plugin: 'dihedral-window', width: values.get('d_cloose') ?? 0 },
  ].filter(({ width }) => width > 0);
}
