import type { Block, Chart, Series, Table } from '@pomace/report';
import { binsOf } from '../histogram.ts';
import { type Energies, MOST_TRACES } from './energies.ts';
import type { Equilibrium } from './equilibrium.ts';
import { forEachRow } from '../lines.ts';
import type { Log } from './log.ts';
import { shownObservables } from './observed.ts';
import { quantityOf } from './quantities.ts';
import type { RunFolder } from './run-folder.ts';
import { Envelope, evenly } from './thinning.ts';
import { clipped, count, note } from './words.ts';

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
    x: { label: 'Monte Carlo step', whole: true, including: [0] },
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
  return [traceChart(folder, 'Energy', folder.notation.energyAxis, traces, cut)];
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
  const bins = binsOf(lanes.map(({ energies }) => energies));
  const { centres: x, widths } = bins;
  const series = lanes.map(({ name, warmth, energies }): Series => {
    const y = x.map(() => 0);
    for (const energy of energies) {
      const bin = bins.indexOf(energy);
      y[bin] += 1 / (widths[bin] * energies.length);
    }
    return {
      name,
      warmth,
      style: x.length < 10 ? 'joined' : 'line',
      x,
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
      x: { label: folder.notation.energyAxis },
      y: { label: `Probability density (${folder.notation.perEnergy})`, including: [0] },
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

/** How often the warm-up has chosen to try each move, if the job asked it to. */
export function frequencyBlocks(folder: RunFolder): Block[] {
  const rows = evenly(folder.summary?.tuned ?? [], MOST_ROWS).flatMap(({ frequencies, ...place }) =>
    frequencies ? [[folder.placeOf(place), ...frequencies.slice(0, MOST_MOVES)]] : [],
  );
  if (rows.length === 0) return [];
  const moves = folder.layout.moves.slice(0, MOST_MOVES).map((name) => clipped(name, 40));
  return [
    {
      kind: 'table',
      title: 'Attempts in a step',
      caption: 'As the warm-up chose them, by what each move gained for its cost.',
      wide: moves.length > 4,
      columns: ['tuned at', ...moves],
      rows,
    },
  ];
}

export function observableBlocks(folder: RunFolder, cut: number | undefined): Block[] {
  const labels = folder.layout.observables;
  const shown = shownObservables(folder);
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
    ...shown.map((label, at) =>
      traceChart(folder, clipped(label, 60), quantityOf(label, folder).axis, traces[at], cut),
    ),
    ...(shown.length < labels.length
      ? [
          note(
            `${shown.length} of ${count(labels.length)} observables are drawn. The summary and the .obs files have all.`,
          ),
        ]
      : []),
  ];
}
