import { expect, it } from 'vitest';
import { beadChains, Random, System, type Trial } from '../src/index.ts';
import { MoveMeter } from '../src/replica/move-meter.ts';
import { Sampler } from '../src/sampling/sampler.ts';

const zigzag = (z: number): [number, number, number][] =>
  Array.from({ length: 8 }, (_, site) => [0.8 * site, 0.6 * (site % 2), z]);

/** The weight and the gain of each quantity that one attempt of a move changes. */
function gainsOf(edit: (trial: Trial) => void): number[][] {
  const system = new System(beadChains([zigzag(0), zigzag(5)]));
  const moves = [{ name: 'edit', every: 1, product: { propose: (trial: Trial) => (edit(trial), 0) } }];
  const meter = new MoveMeter(system, [], 1);
  const sampler = new Sampler(system, [meter.term], moves, new Random(1));
  sampler.setState({ temperature: 1 });
  sampler.load(system.start);
  expect(meter.attempt(sampler, moves, 0)).toBe(true);
  return meter.take().gains.map(({ weight, byMove }) => [weight, Number(byMove[0].toPrecision(9))]);
}

it('credits a translation with the place of its chain alone, and rounding with nothing', () => {
  expect(gainsOf((trial) => trial.translate(8, 16, 0.1, 0.2, 0.2))).toEqual([[2, 0.09]]);
});

it('credits a stretched bond with every distance across it, once', () => {
  const gains = gainsOf((trial) => trial.translate(7, 8, 0.4, 0.3, 0));
  const apart = (sites: number): number =>
    Math.hypot(0.8 * sites + 0.4, 0.6 * (sites % 2) + 0.3) - Math.hypot(0.8 * sites, 0.6 * (sites % 2));
  // Sites 1, 2, 3 and 4 apart, the ends, the centre, and the vector between the ends.
  const exact = [...[1, 2, 3, 4, 7].map((sites) => apart(sites) ** 2), 0.25 / 64, 0.25];
  expect(gains.map(([, gain]) => gain)).toEqual(exact.map((each) => Number(each.toPrecision(9))));
});
