// The doubts that a run's own samples raise. More steps can cure each of them.
import { constantEnergy, fewCrossings, halvesDisagree, walkersDisagree } from '@pomace/analysis/convergence';
import { type Diagnostic, ENERGY, listTemperatures, spanOf } from '@pomace/analysis/diagnostic';
import { type Evidence, FEW_SAMPLES, type TemperatureEstimate } from './estimates.ts';

const NAMED_QUANTITIES = 3;

export interface JudgedEstimate extends Omit<TemperatureEstimate, 'evidence'> {
  /** By `energy` and the labels of the observables. */
  readonly evidence: ReadonlyMap<string, Evidence>;
}

/** By ascending temperature, or by lane. */
export function judgeEstimates(
  estimates: readonly TemperatureEstimate[],
  labels: readonly string[],
): JudgedEstimate[] {
  const names = [ENERGY, ...labels];
  return estimates
    .toSorted((a, b) => (a.lane ?? a.averages.temperature) - (b.lane ?? b.averages.temperature))
    .map((estimate) => ({
      ...estimate,
      evidence: new Map(
        estimate.evidence(estimates.length * names.length).map((each, at) => [names[at], each]),
      ),
    }));
}

/** A stretch of neighbouring temperatures at which a check fails. */
interface Failure {
  /** As in "T = 1, 1.2". */
  readonly place: string;
  /** As in "the energy, rmsd and 2 more". */
  readonly subject: string;
  readonly several: boolean;
  readonly evidence: readonly Evidence[];
  readonly undermines: NonNullable<Diagnostic['undermines']>;
}

/** Quantities in a sentence. */
export function subjectOf(names: readonly string[]): string {
  const shown = names.slice(0, NAMED_QUANTITIES).map((name) => (name === ENERGY ? 'the energy' : name));
  const more = names.length - shown.length;
  return shown.join(', ') + (more > 0 ? ` and ${more} more` : '');
}

type Check = (evidence: Evidence, name: string, estimate: JudgedEstimate) => boolean;

function failures(judged: readonly JudgedEstimate[], fails: Check): Failure[] {
  const failing = judged.map((estimate) =>
    [...estimate.evidence].filter(([name, each]) => fails(each, name, estimate)),
  );
  const temperatures = judged.map(({ averages }) => averages.temperature);
  const found: Failure[] = [];
  for (let from = 0, to: number; from < judged.length; from = to + 1) {
    for (to = from; to < judged.length && failing[to].length > 0;) to++;
    if (to === from) continue;
    const entries = failing.slice(from, to).flat();
    const names = [...new Set(entries.map(([name]) => name))];
    const [first, last] = [judged[from].lane, judged[to - 1].lane];
    const states = first === last ? `state ${first}` : `states ${first} to ${last}`;
    // A curve through the temperatures is in doubt until halfway to the next sound one.
    const edges = [from, to].map(
      (at) => ((temperatures[at - 1] ?? temperatures[at]) + (temperatures[at] ?? temperatures[at - 1])) / 2,
    );
    found.push({
      place: first === undefined ? listTemperatures(temperatures.slice(from, to)) : states,
      subject: subjectOf(names),
      several: names.length > 1,
      evidence: entries.map(([, each]) => each),
      undermines: {
        // What the energy has not settled, no observable has.
        ...(!names.includes(ENERGY) && { quantities: names }),
        ...(to - from < judged.length && first === undefined && { temperatures: spanOf(edges) }),
      },
    });
  }
  return found;
}

const hasFew = ({ independent }: Evidence): boolean => !(independent >= FEW_SAMPLES);
const energyOf = ({ evidence }: JudgedEstimate): Evidence => evidence.get(ENERGY) as Evidence;

function fewSamples(of: string, { place, undermines }: Failure): Diagnostic {
  return {
    code: 'few-samples',
    text: `Fewer than ${FEW_SAMPLES} independent samples ${of}at ${place}: the true error may be larger than stated.`,
    cure: 'Run longer.',
    undermines,
  };
}

/** `exchanging` lanes trade conformations, so that a jump within a lane is no crossing. */
export function checkSamples(judged: readonly JudgedEstimate[], exchanging: boolean): Diagnostic[] {
  const highestRHat = ({ evidence }: Failure): number =>
    evidence.reduce((most, { rHat = 0 }) => Math.max(most, rHat), 0);
  const found = [
    ...failures(judged, ({ drifting }) => drifting).map(
      ({ place, subject, several, undermines }): Diagnostic => ({
        code: 'not-equilibrated',
        text: `At ${place} ${subject} ${several ? 'seem' : 'seems'} still to drift halfway through.`,
        cure: 'Run longer to reach equilibrium.',
        undermines,
      }),
    ),
    ...failures(judged, ({ rHat }, _, { walkers }) => rHat !== undefined && walkers > 1).map((failure) =>
      walkersDisagree(`${failure.subject} at ${failure.place}`, highestRHat(failure), failure.undermines),
    ),
    ...failures(
      judged,
      ({ rHat, drifting }, _, { walkers }) => rHat !== undefined && walkers === 1 && !drifting,
    ).map((failure) =>
      halvesDisagree(`${failure.subject} at ${failure.place}`, highestRHat(failure), failure.undermines),
    ),
    ...failures(judged, ({ crossings }) => crossings !== undefined && !exchanging).map(
      ({ place, subject, several, evidence, undermines }) =>
        fewCrossings(
          `At ${place} ${several ? 'each of ' : ''}${subject}`,
          evidence.reduce((most, { crossings = 0 }) => Math.max(most, crossings), 0),
          undermines,
        ),
    ),
    ...failures(judged, (each, name) => name === ENERGY && hasFew(each)).map((failure) =>
      fewSamples('', failure),
    ),
    ...failures(
      judged,
      (each, _, estimate) => hasFew(each) && !each.constant && !hasFew(energyOf(estimate)),
    ).map((failure) => fewSamples(`of ${failure.subject} `, failure)),
  ];
  return found.map(({ undermines, ...rest }) =>
    undermines && Object.keys(undermines).length > 0 ? { ...rest, undermines } : rest,
  );
}

/** For a job whose energy could change. */
export function checkConstantEnergy(judged: readonly JudgedEstimate[]): Diagnostic[] {
  const frozen = judged.filter((each) => each.averages.samples >= FEW_SAMPLES && energyOf(each).constant);
  // One state may well have no energy, as when a term is scaled by 0.
  if (frozen.length < judged.length && judged[0].lane !== undefined) return [];
  return frozen.length > 0 ? [constantEnergy(frozen.map(({ averages }) => averages.temperature))] : [];
}
