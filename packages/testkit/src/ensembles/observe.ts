import { estimateMean } from '@pomace/analysis';
import { type Configured, type Ensemble, type ThermodynamicState } from '@pomace/core';
import { simulatePlan, planSimulation } from '@pomace/core/host';
import { smallChain, strengthAfter } from './chain.ts';

/** An ensemble broke a rule, or the run was too poor to tell. */
export class EnsembleFault extends Error {}

/** A deviation of more standard errors fails. A right ensemble exceeds it in one of 100,000 comparisons. */
export const TOLERANCE = 4.5;

const SAMPLE_EVERY = 3;
const BLOCKS = 1000;
/** With updates rarer than this, the chain relaxes in between and hides whatever they did wrong. */
const RAREST_UPDATE = 20;

/**
 * All samples of one state, of whichever replicas. A lane whose potential is a multiple of the chain's own samples that
 * at another temperature, which `state` then has, and `energies` are in the chain's own potential.
 */
export interface StateSamples {
  readonly state: ThermodynamicState;
  readonly energies: number[];
  readonly distances: number[];
  /** The block of time in which each was taken. */
  readonly blocks: number[];
}

export interface Experiment {
  readonly ensemble: Configured<'ensemble'>;
  readonly steps: number;
  readonly discard: number;
  readonly seed: number;
}

/**
 * The standard error of an estimate, from the first-order effect of each sample on it. Effects are summed over
 * blocks of time, which allows for correlation both along the run and between replicas.
 */
export function errorOf(parts: readonly (readonly [StateSamples, (sample: number) => number])[]): number {
  const sums = new Float64Array(BLOCKS);
  for (const [{ blocks }, effect] of parts)
    blocks.forEach((block, sample) => (sums[block] += effect(sample)));
  return BLOCKS * estimateMean(sums).standardError;
}

export function nameOf({ temperature, bias, potential }: ThermodynamicState): string {
  if (potential !== undefined) return `state ${potential}`;
  return `T = ${temperature}${bias ? ' with a bias' : ''}`;
}

/** Runs the small chain, and returns the samples of each state that the ensemble ends with, coldest first. */
export async function observe({ ensemble, steps, discard, seed }: Experiment): Promise<StateSamples[]> {
  const spy: { product?: Ensemble; updates: number } = { updates: 0 };
  const create: typeof ensemble.definition.create = (options, context) => {
    const product = (spy.product = ensemble.definition.create(options, context));
    const update = product.update?.bind(product);
    if (update) {
      product.update = (step, ...rest) => {
        if (step > discard) spy.updates++;
        update(step, ...rest);
      };
    }
    return product;
  };
  const { plan } = planSimulation({
    ...smallChain,
    ensemble: { ...ensemble, definition: { ...ensemble.definition, create } },
    steps,
    seed,
    output: { energyEvery: SAMPLE_EVERY },
  });

  const seen = new Map<number | string, StateSamples>();
  const lastKeys: (number | string)[] = [];
  let changes = 0;
  await simulatePlan(plan, {
    listener: {
      sample({ step, replica, state, energy, observables, crossEnergies }) {
        if (step <= discard || state.bias?.provisional) return;
        const key = state.bias || crossEnergies ? JSON.stringify(state) : state.temperature;
        if (key !== (lastKeys[replica] ?? key)) changes++;
        lastKeys[replica] = key;
        let samples = seen.get(key);
        if (!samples) {
          const changes = plan.layout.potentials?.lanes[state.potential ?? 0].changes ?? [];
          const temperature = state.temperature / strengthAfter(changes);
          const copy = { ...(JSON.parse(JSON.stringify(state)) as ThermodynamicState), temperature };
          seen.set(key, (samples = { state: copy, energies: [], distances: [], blocks: [] }));
        }
        samples.energies.push(crossEnergies?.at(-1) ?? energy);
        samples.distances.push(observables[0]);
        samples.blocks.push(Math.floor((BLOCKS * (step - discard - 1)) / (steps - discard)));
      },
    },
  });
  if (changes > 0 && spy.updates * RAREST_UPDATE < steps - discard - RAREST_UPDATE) {
    throw new EnsembleFault(
      `It updates too seldom for a fault to show. Configure it to update at least every ${RAREST_UPDATE} steps.`,
    );
  }

  if (seen.size === 0) throw new EnsembleFault('Its bias was provisional to the end. Give more steps.');
  // Biased samples are reweighted to the ladder, and need not visit it.
  const biased = [...seen.values()].some(({ state }) => state.bias);
  const promised =
    biased || plan.layout.potentials ? [] : (spy.product?.laneTemperatures ?? spy.product?.ladder?.() ?? []);
  const states = [...new Set(promised.length > 0 ? promised : seen.keys())].map((key) => {
    const samples = seen.get(key);
    if (!samples) throw new EnsembleFault(`It never sampled T = ${key}.`);
    return samples;
  });
  return states.sort((first, second) => first.state.temperature - second.state.temperature);
}
