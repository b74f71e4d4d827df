import { BINS, CONTRASTS } from './coarse-states.ts';
import { type Evidence, type Experiment, threshold, walkers } from './experiment.ts';
import { Violation } from './options.ts';

const ATTEMPTS = 60_000;
const MOST_WALKERS = 3000;

/** A current: what each step from one bin to another adds to it, the reverse step taking as much away. */
interface Current {
  readonly name: string;
  readonly weights: readonly number[];
}

function current(name: string, weight: (from: number, to: number) => number): Current {
  const steps = Array.from({ length: BINS * BINS }, (_, step) => [Math.floor(step / BINS), step % BINS]);
  return { name, weights: steps.map(([from, to]) => weight(from, to) - weight(to, from)) };
}

const BIN_LIST = Array.from({ length: BINS }, (_, bin) => bin);
const CURRENTS: readonly Current[] = [
  ...BIN_LIST.flatMap((high) =>
    BIN_LIST.slice(0, high).map((low) =>
      current(`from quarter ${low + 1} to quarter ${high + 1}`, (from, to) =>
        Number(from === low && to === high),
      ),
    ),
  ),
  ...CONTRASTS.map(({ name, scores }) => current(`towards ${name}`, (_from, to) => scores[to])),
  current('round the circle', (from, to) => Number(to === (from + 1) % BINS)),
];

/**
 * Under detailed balance a walk from an exact sample is as likely as the same walk backwards, so each walker's
 * net current is symmetric about 0. Hoeffding's inequality then bounds the chance that their sum exceeds t
 * times the root of their summed squares by 2 exp(-t²/2), with no appeal to large numbers.
 */
export function checkFlows(experiment: Experiment, seed: number): Evidence {
  const { states } = experiment;
  const starts = experiment.starts.slice(0, MOST_WALKERS);
  const { sampler, begin } = walkers(experiment, seed, 2);
  const quantities = states.names.length;
  const [sums, squares, net] = [0, 1, 2].map(() => new Float64Array(quantities * CURRENTS.length));
  let [bins, previous] = [new Uint8Array(quantities), new Uint8Array(quantities)];
  let transitions = 0;

  for (const start of starts) {
    begin(start);
    states.classify(sampler.conformation, sampler.hamiltonian.total, bins);
    net.fill(0);
    for (let attempt = 0; attempt < ATTEMPTS / starts.length; attempt++) {
      if (!sampler.attempt(0)) continue;
      [bins, previous] = [previous, bins];
      states.classify(sampler.conformation, sampler.hamiltonian.total, bins);
      let changed = false;
      for (let quantity = 0; quantity < quantities; quantity++) {
        if (bins[quantity] === previous[quantity]) continue;
        changed = true;
        const step = BINS * previous[quantity] + bins[quantity];
        for (let k = 0; k < CURRENTS.length; k++)
          net[quantity * CURRENTS.length + k] += CURRENTS[k].weights[step];
      }
      if (changed) transitions++;
    }
    for (let k = 0; k < net.length; k++) {
      sums[k] += net[k];
      squares[k] += net[k] * net[k];
    }
  }

  // Currents that cancel exactly may leave a trace of rounding, always of one sign.
  const deviations = sums.map((sum, k) => (squares[k] > 1e-9 ? Math.abs(sum) / Math.sqrt(squares[k]) : 0));
  const deviation = Math.max(...deviations);
  const limit = threshold(sums.length);
  if (deviation <= limit) return { proposals: transitions, deviation };
  const worst = deviations.indexOf(deviation);
  throw new Violation(
    `The flows of ${states.names[Math.floor(worst / CURRENTS.length)]} do not balance. From ${starts.length} exact ` +
      `samples the net flow ${CURRENTS[worst % CURRENTS.length].name} is ${sums[worst].toFixed(0)} ± ` +
      `${Math.sqrt(squares[worst]).toFixed(0)}: ${deviation.toFixed(1)} standard errors, where ${limit.toFixed(1)} pass.`,
  );
}
