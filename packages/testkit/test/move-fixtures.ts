// What the tests of the built-in moves share.
import {
  type Configured,
  Conformation,
  DEGREE,
  Random,
  type SideChainSpec,
  type SiteSpec,
  type SystemSpec,
} from '@pomace/core';
import { expect } from 'vitest';
import { add, dihedralOf, norm, positionOf, wrap } from '../src/direct/geometry.ts';
import { createRig } from '../src/moves/rig.ts';

export const ALL_ANGLES = { angles: true, dihedrals: true, lockedDihedrals: true };

/** Options of the square well that suit `helices`. */
export const WELLS = { hardCore: 0.6, defaultWell: { depth: -0.4, width: 1.7 } };

/** Parallel helices with bonds of about 1. Sites are named by their number across all chains. */
export function helices(
  lengths: number[],
  { locked = [] as number[], branched = [] as number[] } = {},
): SystemSpec {
  const sideChain = (id: number): SideChainSpec => ({
    atoms: [{ id: 100 + id, name: 'CB', type: 1 }],
    rotamers: [180, 80, -70].map((dihedral) => [
      { basis: [id + 1, id - 1, id], angle: 125, dihedral, length: 0.9 },
    ]),
  });
  let sites = 0;
  const site = (chain: number, index: number): SiteSpec => {
    const id = sites++;
    const position = [
      0.5 * Math.cos(1.7 * index) - chain,
      0.5 * Math.sin(1.7 * index) + chain,
      0.66 * index - 1,
    ] as const;
    const atom = { id, name: 'CA', type: 0, residue: index, residueName: 'UNK', position };
    return {
      ...atom,
      locked: locked.includes(id),
      ...(branched.includes(id) && { sideChain: sideChain(id) }),
    };
  };
  return {
    chains: lengths.map((length, chain) => ({
      sites: Array.from({ length }, (_, index) => site(chain, index)),
    })),
  };
}

/** Sets a move up, to look at what it says and at what it proposes from the input conformation. */
export function examine(move: Configured<'move'>, spec: SystemSpec, energy: Configured<'energy'>[] = []) {
  const rig = createRig({ system: spec, energy }, [move], 1);
  const { system, moves, notices } = rig;
  const { trial } = rig.sampler([]);
  const random = new Random(5);
  const at = (conformation: Conformation, site: number) => positionOf(conformation, system.siteAtom[site]);

  const propose = () => {
    const logRatio = moves[0].product.propose(trial, random);
    const after = Conformation.from(trial.after);
    trial.undo();
    const shift = (site: number) => add(at(after, site), at(system.start, site), -1);
    /** The change of the dihedral of any four sites, in degrees. */
    const twist = (a: number, b: number, c: number, d: number) => {
      const [old, now] = [system.start, after].map((from) =>
        dihedralOf(at(from, a), at(from, b), at(from, c), at(from, d)),
      );
      return wrap(now - old) / DEGREE;
    };
    const sites = [...system.siteChain.keys()];
    const inner = system.chains.flatMap(({ start, end }) => sites.slice(start + 2, Math.max(0, end - 1)));
    const twists = inner.map((site) => ({ site, angle: twist(site - 2, site - 1, site, site + 1) }));
    return {
      logRatio,
      after,
      shift,
      moved: sites.filter((site) => norm(shift(site)) > 1e-12),
      twists: twists.filter(({ angle }) => Math.abs(angle) > 1e-9),
      /** The angle, in degrees, by which a site has turned about the axis through two others. */
      turn: (site: number, from: number, to: number) =>
        dihedralOf(at(system.start, site), at(after, from), at(after, to), at(after, site)) / DEGREE,
    };
  };
  return {
    system,
    inapplicable: moves[0].product.inapplicable,
    warnings: notices.filter(({ level }) => level === 'warning').map(({ text }) => text),
    proposals: (count: number) => Array.from({ length: count }, propose),
  };
}

/** Holds steps to a flat distribution within ±width, or to a Gaussian one with that standard deviation. */
export function expectSteps(
  steps: number[],
  { width, distribution }: { width: number; distribution: string },
) {
  const moment = (power: number) =>
    steps.reduce((sum, step) => sum + (step / width) ** power, 0) / steps.length;
  const largest = Math.max(...steps.map(Math.abs)) / width;
  const [variance, fourth] = distribution === 'flat' ? [1 / 3, 1 / 5] : [1, 3];
  expect(steps.length).toBeGreaterThan(900);
  expect(Math.abs(moment(1))).toBeLessThan(5 * Math.sqrt(variance / steps.length));
  expect(Math.abs(moment(2) - variance)).toBeLessThan(5 * Math.sqrt((fourth - variance ** 2) / steps.length));
  if (distribution === 'flat') expect(largest).toBeLessThanOrEqual(1 + 1e-9);
  else expect(largest).toBeGreaterThan(2.5);
}

/** Each outcome has its probability, within five standard errors, and there are no others. */
export function expectShares(outcomes: (string | number)[], shares: Record<string, number>) {
  expect([...new Set(outcomes.map(String))].sort()).toEqual(Object.keys(shares).sort());
  for (const [key, share] of Object.entries(shares)) {
    const seen = outcomes.filter((outcome) => String(outcome) === key).length / outcomes.length;
    expect(Math.abs(seen - share), key).toBeLessThanOrEqual(
      5 * Math.sqrt((share * (1 - share)) / outcomes.length),
    );
  }
}

export const DISTRIBUTIONS = ['flat', 'gaussian'] as const;
