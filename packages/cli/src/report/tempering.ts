import { InputError } from '@pomace/core';
import type { Block, Chart } from '@pomace/report';
import type { Checks } from './checks.ts';
import { forEachRow } from './lines.ts';
import type { RunFolder } from './run-folder.ts';
import { evenly, Thinned } from './thinning.ts';
import { count, counted, note } from './words.ts';

const MOST_MOMENTS = 500;
const MOST_WALKERS = 64;
const MOST_RUNGS = 400;
const FEW_ROUND_TRIPS = 10;

/** What the built-in ensembles leave in a summary. Those of others may have anything. */
interface EnsembleData {
  readonly roundTrips?: unknown;
  readonly frozenAt?: unknown;
  readonly gaps?: readonly Readonly<Record<'lower' | 'upper' | 'attempted' | 'accepted', number>>[];
}

function dataOf({ summary }: RunFolder): EnsembleData {
  return (summary?.ensemble?.data ?? {}) as EnsembleData;
}

/** Counts the passages from the coldest rung to the hottest and back. */
class RoundTrips {
  count = 0;
  private readonly legs: ('rising' | 'falling' | undefined)[] = [];

  see(walker: number, coldest: boolean, hottest: boolean): void {
    if (coldest && this.legs[walker] === 'falling') this.count++;
    if (coldest) this.legs[walker] = 'rising';
    else if (hottest && this.legs[walker]) this.legs[walker] = 'falling';
  }
}

/** What the run has counted. Adaptive tempering counts only those of its last ladder, which is not the whole. */
function countedTrips(folder: RunFolder): number | undefined {
  const data = dataOf(folder);
  return typeof data.roundTrips === 'number' && !('frozenAt' in data) ? data.roundTrips : undefined;
}

/** `seen` is what the files show, which may miss some. */
function checkRoundTrips(folder: RunFolder, seen: number, checks: Checks): void {
  const all = countedTrips(folder);
  const trips = all ?? Math.max(seen, Number(dataOf(folder).roundTrips) || 0);
  const sofar = all === undefined ? ', as far as the files show' : '';
  const cure =
    'The low temperatures may be trapped in one basin: run for longer, or add temperatures where few exchanges succeed.';
  if (trips === 0)
    checks.warn(
      'No round trips',
      `No walker has gone from one end of the ladder to the other and back${sofar}. ${cure}`,
    );
  else if (trips < FEW_ROUND_TRIPS)
    checks.warn(
      'Few round trips',
      `The ladder was crossed both ways only ${counted(trips, 'time')}${sofar}. ${cure}`,
    );
  else checks.pass('Few round trips', `${counted(trips, 'round trip')} of the ladder${sofar}`);
}

function walkBlocks(folder: RunFolder, file: string, lastStep: number, checks: Checks): Block[] {
  const lanes = folder.lanes(Infinity);
  const rungs: number[] = [];
  lanes.forEach(({ lane }, rung) => (rungs[lane] = rung));
  const shown = Math.min(lanes.length, MOST_WALKERS);
  const trips = new RoundTrips();
  let end = lastStep;
  forEachRow(file, 'table', 1 + lanes.length, ({ numbers: [step, ...places] }) => {
    end = Math.max(end, step);
    places.forEach((lane, walker) => {
      if (rungs[lane] === undefined)
        throw new InputError(`There is no lane ${lane}, as step ${step} has it.`, { file });
      trips.see(walker, rungs[lane] === 0, rungs[lane] === lanes.length - 1);
    });
  });
  checkRoundTrips(folder, trips.count, checks);

  // A row holds until the next, so the walkers are looked up at evenly spaced steps.
  const moments: number[][] = [];
  let latest: number[] | undefined;
  const fillUpTo = (step: number): void => {
    while (latest && moments.length < MOST_MOMENTS && ((moments.length + 0.5) * end) / MOST_MOMENTS < step)
      moments.push(latest);
  };
  forEachRow(file, 'table', 1 + shown, ({ numbers: [step, ...places] }) => {
    fillUpTo(step);
    latest = places;
  });
  fillUpTo(Infinity);
  if (!(end > 0 && latest)) return [];
  const { logEvery } = folder.job.ensemble;
  const resolution =
    Number(logEvery) > end / MOST_MOMENTS ? `, as logged every ${counted(Number(logEvery), 'step')}` : '';
  const temperatures = folder.layout.laneTemperatures ?? [];
  const [from, to] = [lanes[0], lanes[lanes.length - 1]].map(({ lane }) => temperatures[lane]);
  return [
    {
      kind: 'map',
      title: 'Replica walks',
      caption: `The temperature of ${shown < lanes.length ? `the first ${shown} walkers` : 'each walker'} at ${MOST_MOMENTS} moments${resolution}. In a run that mixes well, every row takes every colour many times.`,
      wide: true,
      x: { label: 'Step', from: 0, to: end },
      y: { label: 'Walker', from: -0.5, to: shown - 0.5 },
      rows: Array.from({ length: shown }, (_, walker) =>
        moments.map((places) => temperatures[places[walker]]),
      ),
      scale: { label: 'Temperature T', from, to, colours: 'warmth', logarithmic: true },
    },
  ];
}

function exchangeBlocks({ gaps }: EnsembleData): Block[] {
  if (!Array.isArray(gaps)) return [];
  const shown = evenly<NonNullable<EnsembleData['gaps']>[number]>(gaps, MOST_MOMENTS);
  return [
    {
      kind: 'chart',
      title: 'Exchanges between neighbours',
      caption:
        'A point stands halfway between the two temperatures of its gap. Aim for 20% or more in every gap.',
      x: { label: 'Temperature T' },
      y: { label: 'Exchanges accepted, %', including: [0, 100] },
      series: [
        {
          name: 'accepted',
          style: 'joined',
          x: shown.map(({ lower, upper }) => (lower + upper) / 2),
          y: shown.map(({ accepted, attempted }) => (100 * accepted) / attempted),
        },
      ],
    },
  ];
}

/** The steps over which the walk of one replica used each temperature, and the walk itself. */
function ladderBlocks(folder: RunFolder, file: string, kind: string, checks: Checks): Block[] {
  const spans = new Map<number, [first: number, last: number]>();
  const walk = new Thinned<readonly number[]>(2 * MOST_MOMENTS);
  forEachRow(file, kind, 2, ({ numbers }) => {
    const [step, temperature] = numbers;
    const span = spans.get(temperature);
    if (span) span[1] = step;
    else if (spans.size <= MOST_RUNGS) spans.set(temperature, [step, step]);
    walk.add(numbers);
  });
  if (walk.count === 0) return [];
  const rungs = spans.size > MOST_RUNGS ? [] : [...spans];
  const { frozenAt } = dataOf(folder);
  if (rungs.length > 1) {
    const [coldest, hottest] = [Math.min(...spans.keys()), Math.max(...spans.keys())];
    const trips = new RoundTrips();
    if (countedTrips(folder) === undefined)
      forEachRow(file, kind, 2, ({ numbers }) =>
        trips.see(0, numbers[1] === coldest, numbers[1] === hottest),
      );
    checkRoundTrips(folder, trips.count, checks);
  }
  const chart: Chart = {
    kind: 'chart',
    title: 'The ladder of temperatures',
    caption: `${rungs.length > 0 ? 'A line runs from the first to the last visit of a temperature. ' : ''}The dots are the walk at ${count(walk.items.length)} moments.`,
    wide: true,
    x: { label: 'Step', whole: true },
    y: { label: 'Temperature T', logarithmic: true },
    series: [
      {
        name: 'walk',
        style: 'points',
        x: walk.items.map(([step]) => step),
        y: walk.items.map(([, temperature]) => temperature),
      },
      {
        name: 'ladder',
        style: 'line',
        x: rungs.flatMap(([, span]) => [...span, NaN]),
        y: rungs.flatMap(([temperature]) => [temperature, temperature, NaN]),
      },
    ],
    ...(typeof frozenAt === 'number' && { cut: { x: frozenAt, label: 'ladder frozen' } }),
  };
  return [chart];
}

function biasBlocks(file: string): Block[] {
  const bins = new Thinned<readonly number[]>(2 * MOST_MOMENTS);
  forEachRow(file, 'table', 3, ({ numbers }) => bins.add(numbers));
  if (bins.count === 0) return [];
  const [x, bias, visits] = [0, 1, 2].map((column) => bins.items.map((row) => row[column]));
  const chart = (title: string, label: string, y: number[], caption: string): Chart => ({
    kind: 'chart',
    title,
    caption,
    x: { label: 'Total energy E' },
    y: { label, including: [0] },
    series: [{ name: label, style: 'line', x, y }],
  });
  return [
    chart('Wang-Landau bias', 'Bias', bias, 'As the run last wrote it.'),
    chart(
      'Visits by energy',
      'Visits',
      visits,
      'In the latest phase. Good weights make this flat, but for the end bins, which hold all energies beyond them.',
    ),
  ];
}

/** How the ensemble moved among its temperatures or its energies. */
export function temperingBlocks(folder: RunFolder, lastStep: number, checks: Checks): Block[] {
  const { layout, names } = folder;
  const data = dataOf(folder);
  const weights = folder.ensembleFile('energy', 'bias', 'visits');
  if (weights !== undefined) return biasBlocks(weights);
  if (layout.laneTemperatures) {
    const exchanges = folder.ensembleFile('step', 'lane_of_walker0');
    if (exchanges === undefined && countedTrips(folder) !== undefined) checkRoundTrips(folder, 0, checks);
    return [
      ...(exchanges === undefined ? [] : walkBlocks(folder, exchanges, lastStep, checks)),
      ...exchangeBlocks(data),
    ];
  }
  if (folder.job.ensemble.plugin === 'wang-landau') return [note('The weights have not been written yet.')];
  const [states, logged] = [folder.file(names.states), folder.ensembleFile('step', 'T')];
  if (states !== undefined) return ladderBlocks(folder, states, 'states', checks);
  return logged === undefined ? [] : ladderBlocks(folder, logged, 'table', checks);
}
