import type { Job, PluginEntry, System } from '@pomace/core';

/** A job without its molecules and their potential. */
export type ScanSettings = Pick<
  Job,
  'steps' | 'until' | 'tune' | 'moves' | 'ensemble' | 'observables' | 'output'
>;

export interface Scan {
  /** Whether moves may change backbone angles. */
  readonly bends: boolean;
  readonly temperatures: readonly number[];
  readonly residues: number;
  /** Whether the start is a native state with contacts, from which the scan can measure its distance. */
  readonly native?: boolean;
  /**
   * A Go model with tertiary contacts folds across a barrier. Helices and coils change gradually, and their heat
   * capacity need have no peak. With shared types it may be either.
   */
  readonly transition: 'sharp' | 'gradual' | 'unknown';
  /** Whether springs close loops of the backbone, as disulfides do. */
  readonly linked?: boolean;
  /** Asks for parallel tempering of a fixed length. */
  readonly ladder?: boolean;
}

const LADDER_STEPS = 1_000_000;
const WALKERS = 4;
/** The cap on steps times replicas times atoms, which the CPU time of a scan roughly follows. */
const MOST_WORK = 8e9;
/** The steps of all replicas, for each squared residue of a CA model, within which most proteins converge. */
const AMPLE_STEPS = 14_000;
/** Below this many residues a transition is broad, and needs no fewer steps. */
const SMALL = 40;
const TRANSITION_ERROR = 0.0045;
/** Links keep the unfolded state compact, which broadens the peak and slows the chain. The error and the cap grow by this factor. */
const LINKED = 2;

const turn = (width: number): object => ({ width, distribution: 'gaussian' });
const rounded = (value: number): number => Number(value.toPrecision(2));

/** How to sample a model across its transition, with the moves that can apply to it. */
export function scanSettings(system: System, scan: Scan): ScanSettings {
  const { temperatures, native, transition, ladder } = scan;
  const observed = (options: object): Pick<ScanSettings, 'observables'> | false | undefined =>
    native && {
      observables: [
        { plugin: 'native-contacts', ...options },
        { plugin: 'rmsd', backboneOnly: true, ...options },
      ],
    };
  const tempering = { plugin: 'parallel-tempering', temperatures, exchangeEvery: 200 };
  if (ladder) {
    return {
      steps: LADDER_STEPS,
      moves: movesOf(system, scan, true),
      ensemble: tempering,
      ...observed({}),
      output: { energyEvery: 1000, trajectoryEvery: LADDER_STEPS / 50 },
    };
  }
  const flat = transition !== 'gradual';
  const replicas = flat ? WALKERS : temperatures.length;
  const steps = capOf(system, scan, replicas);
  // Most runs end well before the cap. Fewer frames keep the folder of a large model small.
  const frames = replicas * system.atomCount > 500 ? 50 : 200;
  return {
    steps,
    until: { errors: errorsOf(scan) },
    // Widths that are tuned to one temperature would suit only one of the phases that a walker passes through.
    tune: flat ? false : Math.min(20_000, steps / 10),
    moves: movesOf(system, scan, !flat),
    ensemble: flat ? wangLandau(system, scan) : tempering,
    // The reference stays native when the job is given another start.
    ...observed({ reference: system.spec }),
    output: { energyEvery: 500, trajectoryEvery: steps / frames },
  };
}

function wangLandau({ siteCount }: System, { temperatures }: Scan): PluginEntry {
  return {
    plugin: 'wang-landau',
    temperatures,
    walkers: WALKERS,
    searchSteps: rounded(1000 * siteCount),
    updateEvery: 200,
    roundTrips: 3,
    learningShare: 0.4,
    transitionVisits: 4,
  };
}

function errorsOf({ transition, residues, linked }: Scan): Record<string, number> {
  // The peak of a small protein is broad, and the spread of the energy goes with the root of the size.
  return transition === 'sharp'
    ? { transition_temperature: rounded(TRANSITION_ERROR * Math.max(linked ? LINKED : 1, SMALL / residues)) }
    : { energy: rounded(0.05 * Math.sqrt(residues)) };
}

/** More than a protein of this size usually needs, unless that would take too long. */
function capOf({ atomCount, siteCount }: System, { residues, linked }: Scan, replicas: number): number {
  const ample =
    ((linked ? LINKED : 1) * AMPLE_STEPS * (siteCount / residues) * Math.max(SMALL, residues) ** 2) /
    replicas;
  return rounded(Math.max(100_000, Math.min(ample, MOST_WORK / (replicas * atomCount))));
}

/** `tuned` says that each temperature will get its own widths. Otherwise they must serve both phases. */
function movesOf(system: System, { bends, linked }: Scan, tuned: boolean): PluginEntry[] {
  const longest = system.chains.reduce((most, { start, end }) => Math.max(most, end - start), 0);
  const moves: PluginEntry[] =
    longest < 4 ? [{ plugin: 'flip', ...turn(35) }] : backboneMoves(bends, tuned, linked ? 2 : 1);
  // Any pivot within a closed loop pulls its link apart. These moves leave the rest of the chain in place.
  if (linked && bends) moves.push({ plugin: 'crankshaft', ...turn(30), count: 24 });
  else if (linked) moves.push({ plugin: 'concerted-rotation', every: 5 });
  if (system.siteRotamerCount.some((count) => count > 1)) moves.push({ plugin: 'side-chain' });
  const rigid = (shift: number, angle: number): PluginEntry[] => [
    { plugin: 'centre-of-mass', width: shift, every: 4 },
    { plugin: 'chain-rotation', width: angle, every: 4 },
  ];
  // The wide steps let a chain that has come free cross the box and find the others again.
  if (system.chains.length > 1) moves.push(...rigid(1, 10), ...(tuned ? [] : rigid(15, 180)));
  return moves;
}

/** Pivots are tried `rarity` times less often. */
function backboneMoves(bends: boolean, tuned: boolean, rarity: number): PluginEntry[] {
  const pivots = (width: number, count: number, every: number, wideEvery: number): PluginEntry[] => [
    { plugin: 'multiple-pivot', ...turn(width), count, randomCount: true, every: rarity * every },
    { plugin: 'pivot', width: 180, every: rarity * wideEvery },
  ];
  if (!bends) return pivots(5, 6, 1, 4);
  if (tuned) {
    return [
      { plugin: 'flip', ...turn(35) },
      { plugin: 'multiple-flip', ...turn(25), maxCount: 12 },
      ...pivots(15, 2, 2, 4),
    ];
  }
  // A half-folded chain gains and loses contacts fastest with wide steps, and as many pivots as flips.
  return [
    { plugin: 'flip', ...turn(45), every: 2 },
    { plugin: 'multiple-flip', ...turn(35), maxCount: 10, every: 2 },
    ...pivots(25, 2, 2, 2),
  ];
}

/** A line for the summary of a build. */
export function describeScan({ steps, until, ensemble }: ScanSettings): string {
  const temperatures = ensemble.temperatures as readonly number[];
  const method =
    ensemble.plugin === 'wang-landau'
      ? `Wang-Landau with ${WALKERS} walkers`
      : `parallel tempering at ${temperatures.length} temperatures`;
  const length = `${steps.toLocaleString('en-US')} steps`;
  const goals = Object.entries(until ? until.errors : {}).map(
    ([name, error]) => `the ${name.replace('_', ' ')} has an error of ${error}`,
  );
  const end = until ? `until ${goals.join(' and ')}, or for at most ${length}` : `for ${length}`;
  return `Scan: ${method} from T = ${temperatures[0]} to ${temperatures[temperatures.length - 1]}, ${end}.`;
}

/** The ends of a ladder, as multiples of the temperature of the transition. */
const SPAN = { lowest: 0.58, highest: 1.38 };

/**
 * Temperatures that crowd around a transition, where the energy jumps by about the number of residues. Away from it
 * their spacing follows the fluctuations of one state, which go with the square root of that number.
 */
export function ladderAround(transition: number, residues: number): number[] {
  const widest = Math.min(0.15, Math.max(0.04, 1.2 / Math.sqrt(residues)));
  const narrowest = Math.min(0.1, Math.max(0.02, 3 / residues));
  const offsetsTo = (factor: number): number[] => {
    const offsets: number[] = [];
    for (let offset = 0; offset < Math.abs(Math.log(factor));) {
      offset += Math.min(widest, narrowest * (1 + 8 * offset));
      offsets.push(factor < 1 ? -offset : offset);
    }
    return offsets;
  };
  return [...offsetsTo(SPAN.lowest).reverse(), 0, ...offsetsTo(SPAN.highest)].map((offset) =>
    Number((transition * Math.exp(offset)).toPrecision(3)),
  );
}
