import type { Block, Chart, Series, Table } from '@pomace/report';
import { type Energies, MOST_TRACES } from './energies.ts';
import type { Equilibrium } from './equilibrium.ts';
import { forEachRow } from './lines.ts';
import type { Log } from './log.ts';
import type { RunFolder } from './run-folder.ts';
import { Envelope } from './thinning.ts';
import { clipped, count, note } from './words.ts';

const BINS = 50;
const MOST_OBSERVABLES = 6;
const MOST_ROWS = 100;
const MOST_MOVES = 30;

/** The first step that counts in the run that is shown. */
export function cutOf(folder: RunFolder, equilibrium: Equilibrium | undefined): number | undefined {
  const cuts = [...(equilibrium?.discarded ?? [])]
    .filter(([{ run }]) => run === folder.run)
    .map(([{ steps }, cut]) => steps[cut]);
  return cuts.length > 0 ? Math.max(...cuts) : undefined;
}

function traceChart(
  folder: RunFolder,
  title: string,
  label: string,
  traces: ReadonlyMap<number, Envelope>,
  cut?: number,
): Chart {
  const lanes = folder.lanes(traces.size);
  const width = Math.max(...[...traces.values()].map((trace) => trace.width));
  const sentences = [
    width > 1 && `Each point is the mean of ${count(width)} rows, and the band spans their extremes.`,
    lanes.length < folder.layout.lanes && `${lanes.length} of ${count(folder.layout.lanes)} lanes are drawn.`,
    cut !== undefined &&
      (cut > 0 ? `Averages begin at step ${count(cut)}.` : 'No initial transient was found.'),
  ];
  return {
    kind: 'chart',
    title,
    caption: sentences.filter(Boolean).join(' '),
    x: { label: 'Step', whole: true, including: [0] },
    y: { label },
    series: lanes.map(({ lane, name, warmth }) => ({
      name,
      warmth,
      ...(traces.get(lane) as Envelope).series(),
    })),
    ...(cut && { cut: { x: cut, label: 'equilibration ends' } }),
  };
}

export function energyTrace(folder: RunFolder, { traces }: Energies, cut: number | undefined): Block[] {
  if (!folder.names.energy) return [note('The job writes no energies, so there are no traces or averages.')];
  if ([...traces.values()].every((trace) => trace.series().x.length === 0))
    return [note('The folder holds no energies of this run.')];
  return [traceChart(folder, 'Energy', 'Total energy E', traces, cut)];
}

/** Bins that hold equally many levels of a discrete energy, lest its histogram look like a comb. */
function binsOf(samples: readonly Float64Array[]): { start: number; width: number; size: number } {
  let [low, high] = [Infinity, -Infinity];
  const levels = new Set<number>();
  for (const energies of samples) {
    for (const energy of energies) {
      [low, high] = [Math.min(low, energy), Math.max(high, energy)];
      if (levels.size <= 20 * BINS) levels.add(energy);
    }
  }
  const sorted = [...levels].sort((first, second) => first - second);
  const spacing = Math.min(high - low || 1, ...sorted.slice(1).map((level, at) => level - sorted[at]));
  const bins = Math.min(BINS, Math.ceil(Math.sqrt(samples[0].length)) + 2);
  const width = spacing * Math.ceil(((high - low) / spacing + 1) / bins);
  return { start: low - spacing / 2, width, size: Math.floor((high - low + spacing / 2) / width) + 1 };
}

export function energyHistograms(folder: RunFolder, { discarded }: Equilibrium): Block[] {
  const kept = [...discarded].filter(([{ run }]) => run === folder.run);
  const lanes = folder
    .lanes(MOST_TRACES)
    .flatMap((lane) =>
      kept
        .filter(([series]) => series.lane === lane.lane)
        .map(([{ energies }, cut]) => ({ ...lane, energies: energies.subarray(cut) })),
    );
  if (lanes.length === 0) return [];
  const { start, width, size } = binsOf(lanes.map(({ energies }) => energies));
  const series = lanes.map(({ name, warmth, energies }): Series => {
    const y = new Array<number>(size).fill(0);
    for (const energy of energies)
      y[Math.min(size - 1, Math.floor((energy - start) / width))] += 1 / (width * energies.length);
    return {
      name,
      warmth,
      style: size < 10 ? 'joined' : 'line',
      x: y.map((_, bin) => start + (bin + 0.5) * width),
      y,
    };
  });
  return [
    {
      kind: 'chart',
      title: 'Distribution of the energy',
      caption: folder.layout.laneTemperatures
        ? 'After equilibration.'
        : 'As sampled over the whole walk, after equilibration. It is that of no one temperature.',
      x: { label: 'Total energy E' },
      y: { label: 'Probability density', including: [0] },
      series,
    },
  ];
}

export function acceptanceBlocks(folder: RunFolder, log: Log | undefined): Block[] {
  const { summary, layout } = folder;
  const rows = folder.lanes(MOST_ROWS).flatMap(({ lane, name }) => {
    const shares =
      summary?.lanes[lane].moves.map(({ accepted, attempted }) => accepted / attempted) ??
      log?.acceptance.get(lane);
    return shares ? { name, cells: shares.slice(0, MOST_MOVES).map((share) => ({ share })) } : [];
  });
  if (rows.length === 0)
    return [note('The acceptance of the moves is not known until the log has its first line on them.')];
  const moves = layout.moves.slice(0, MOST_MOVES).map((name) => clipped(name, 40));
  const sentences = [
    summary
      ? 'The share of attempts that were accepted.'
      : 'The share of attempts that were accepted, up to the latest line of the log.',
    rows.length < layout.lanes && `${rows.length} of ${count(layout.lanes)} lanes.`,
    moves.length < layout.moves.length && `The first ${moves.length} moves.`,
  ];
  const cells: Pick<Table, 'columns' | 'rows'> =
    layout.lanes === 1
      ? { columns: ['move', 'accepted'], rows: moves.map((name, move) => [name, rows[0].cells[move] ?? NaN]) }
      : { columns: ['lane', ...moves], rows: rows.map(({ name, cells }) => [name, ...cells]) };
  return [
    {
      kind: 'table',
      title: 'Acceptance by move',
      caption: sentences.filter(Boolean).join(' '),
      wide: cells.columns.length > 5,
      ...cells,
    },
  ];
}

export function observableBlocks(folder: RunFolder, cut: number | undefined): Block[] {
  const { observables: labels, terms } = folder.layout;
  // What an umbrella restrains comes last in the file, but matters most.
  const shown = [...new Set([...terms.flatMap(({ observables = [] }) => observables), ...labels])].slice(
    0,
    MOST_OBSERVABLES,
  );
  const columns = shown.map((label) => 1 + labels.indexOf(label));
  const lanes = folder.lanes(3);
  const traces = shown.map(() => new Map(lanes.map(({ lane }) => [lane, new Envelope()])));
  let rows = 0;
  for (const { lane } of lanes) {
    const file = folder.file(folder.names.observables, folder.run, lane);
    if (file === undefined) continue;
    forEachRow(file, 'observables', 1 + Math.max(...columns), ({ numbers }) => {
      rows++;
      columns.forEach((column, at) => traces[at].get(lane)?.add(numbers[0], numbers[column]));
    });
  }
  if (rows === 0) return [];
  return [
    ...shown.map((label, at) => traceChart(folder, clipped(label, 60), clipped(label, 36), traces[at], cut)),
    ...(shown.length < labels.length
      ? [
          note(
            `${shown.length} of ${count(labels.length)} observables are drawn. The summary and the .obs files have all.`,
          ),
        ]
      : []),
  ];
}
