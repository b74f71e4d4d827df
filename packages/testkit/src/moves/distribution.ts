import { BINS, CONTRASTS } from './coarse-states.ts';
import { type Evidence, type Experiment, threshold, WALKERS, walkers } from './experiment.ts';
import { Violation } from './options.ts';

const OBSERVATIONS = 60;
/** A contrast with less variance hangs on rare bins, where errors are far from Gaussian. */
const LEAST_VARIANCE = 0.3;

/** For each quantity and bin, the exact share, and the sum of the squared weights that fell there. */
interface Reference {
  readonly shares: Float64Array;
  readonly squares: Float64Array;
}

function referenceOf({ direct, states, temperature }: Experiment): Reference {
  const bins = new Uint8Array(states.names.length);
  const [shares, squares] = [0, 1].map(() => new Float64Array(BINS * bins.length));
  direct.forEach((conformation, energy, weight) => {
    states.classify(conformation, energy, bins);
    for (let quantity = 0; quantity < bins.length; quantity++) {
      shares[BINS * quantity + bins[quantity]] += weight;
      squares[BINS * quantity + bins[quantity]] += weight * weight;
    }
  }, temperature);
  return { shares, squares };
}

/** For each walker, the share of its time in each bin of each quantity. */
function walk(
  experiment: Experiment,
  seed: number,
  fromInput: boolean,
): { shares: Float64Array[]; accepted: number } {
  const { states, starts, rig, scenario } = experiment;
  const { steps = 300 } = scenario;
  const { sampler, begin } = walkers(experiment, seed, 3);
  const bins = new Uint8Array(states.names.length);
  const shares = starts.slice(0, WALKERS).map((start) => {
    const own = new Float64Array(BINS * bins.length);
    const skipped = fromInput ? steps : 0;
    begin(fromInput ? rig.system.start : start);
    for (let count = 1; count <= OBSERVATIONS; count++) {
      sampler.advance(skipped + Math.ceil((count * steps) / OBSERVATIONS));
      states.classify(sampler.conformation, sampler.hamiltonian.total, bins);
      for (let quantity = 0; quantity < bins.length; quantity++) {
        own[BINS * quantity + bins[quantity]] += 1 / OBSERVATIONS;
      }
    }
    return own;
  });
  return { shares, accepted: sampler.accepted[0] };
}

/**
 * The quantity that is farthest from its exact distribution. Walkers are independent, so the spread of their
 * time averages gives an error that allows for all correlation in time.
 */
function worstOf(
  walks: readonly Float64Array[],
  reference: Reference,
): { quantity: number; deviation: number } {
  let worst = { quantity: 0, deviation: 0 };
  for (let quantity = 0; BINS * quantity < reference.shares.length; quantity++) {
    const average = (shares: Float64Array, values: readonly number[]): number =>
      values.reduce((sum, value, bin) => sum + value * shares[BINS * quantity + bin], 0);
    for (const { scores } of CONTRASTS) {
      const exact = average(reference.shares, scores);
      const squared = scores.map((score) => (score - exact) ** 2);
      if (average(reference.shares, squared) < LEAST_VARIANCE) continue;
      const errors = walks.map((shares) => average(shares, scores) - exact);
      const mean = errors.reduce((sum, error) => sum + error, 0) / errors.length;
      // The spread is taken about the exact value, which keeps the tails light when walkers move slowly.
      const variance = errors.reduce((sum, error) => sum + error * error, 0) / errors.length ** 2;
      const deviation = Math.abs(mean) / Math.sqrt(variance + average(reference.squares, squared));
      if (deviation > worst.deviation) worst = { quantity, deviation };
    }
  }
  return worst;
}

/** Compares the time that Metropolis walkers spend in each coarse state with direct sampling. */
export function checkDistribution(experiment: Experiment, seed: number): Evidence {
  const { states, scenario } = experiment;
  const { ergodic = false } = scenario;
  const reference = referenceOf(experiment);
  const limit = threshold(states.names.length * CONTRASTS.length);
  const { shares, accepted } = walk(experiment, seed, ergodic);
  const { quantity, deviation } = worstOf(shares, reference);
  if (deviation <= limit) return { proposals: accepted, deviation };

  const percentages = (rows: readonly Float64Array[]): string =>
    Array.from({ length: BINS }, (_, bin) => {
      const sum = rows.reduce((total, row) => total + row[BINS * quantity + bin], 0);
      return `${((100 * sum) / rows.length).toFixed(1)}%`;
    }).join(', ');
  const stuck = ergodic && worstOf(walk(experiment, seed, false).shares, reference).deviation <= limit;
  throw new Violation(
    `The distribution of ${states.names[quantity]} is wrong. From low to high values its bins hold ` +
      `${percentages(shares)}, but by direct sampling ${percentages([reference.shares])}: ` +
      `${deviation.toFixed(1)} standard errors, where ${limit.toFixed(1)} pass.` +
      (stuck
        ? '\nWalkers that start from exact samples pass, so the moves may not reach every conformation, or ' +
          'not in time: give the scenario companions or more steps.'
        : ''),
  );
}
