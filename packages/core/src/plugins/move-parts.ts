// What many moves have in common.
import * as Type from '../schema-types.ts';
import type { Chain, System } from '../model/system.ts';
import type { Random } from '../random.ts';
import { defineToken, type PluginContext } from './context.ts';
import type { Tunable } from './move.ts';
import { type Defaulted, withDefault } from './options.ts';
import { ENERGY_PARTS, GEOMETRY_LIMIT } from './services.ts';

export interface StepSize {
  readonly width: number;
  readonly distribution: 'flat' | 'gaussian';
}

/** The options `width` and `distribution`, to spread into a move's schema. */
export function stepSizeOptions(
  width: number,
  unit: string,
): { width: Type.TNumber & Defaulted; distribution: Type.TEnum<['flat', 'gaussian']> & Defaulted } {
  const description = `The size of a step, in ${unit}: a flat draw lies within ±width, a Gaussian one has this standard deviation.`;
  return {
    width: withDefault(Type.Number({ exclusiveMinimum: 0, description }), width),
    distribution: withDefault(
      Type.Enum(['flat', 'gaussian'], { description: 'The distribution of the steps.' }),
      'flat',
    ),
  };
}

/** A step size to give to `drawStep` and to offer as `Move.tunable`. The default maximum suits an angle in degrees. */
export function tunableStep({ width, distribution }: StepSize, maximum = 180): StepSize & Tunable {
  return { width, distribution, maximum };
}

/** A field that rises by this much, in any usual unit of energy, is a wall. Walls are sought up to 2 to this power times the size of the system. */
const [WALL, MOST_DOUBLINGS] = [1e4, 30];

/** The `maximum` for the width of a translation of chains: the extent of the start, or enough to cross the box. */
export function longestShift({ system, services }: PluginContext): number {
  const { x, y, z } = system.start;
  const spread = (column: Float64Array): number =>
    column.reduce((a, b) => Math.max(a, b)) - column.reduce((a, b) => Math.min(a, b));
  const extent = Math.max(spread(x), spread(y), spread(z));
  if (system.period < Infinity) return Math.max(extent, system.period / 2);
  const fields = services(ENERGY_PARTS).flatMap(({ field }) => field ?? []);
  const energy = (dx: number, dy: number, dz: number): number =>
    fields.reduce((sum, field) => sum + field(0, x[0] + dx, y[0] + dy, z[0] + dz), 0);
  const limit = energy(0, 0, 0) + WALL;
  for (let doubling = 0, length = extent || 1; doubling < MOST_DOUBLINGS; doubling++, length *= 2) {
    const isWalled = (step: number): boolean =>
      Math.min(energy(step, 0, 0), energy(0, step, 0), energy(0, 0, step)) > limit;
    if (isWalled(length) && isWalled(-length)) return length;
  }
  return extent;
}

/** A step that is as likely as its opposite. */
export function drawStep(size: StepSize, random: Random): number {
  return size.distribution === 'flat'
    ? random.between(-size.width, size.width)
    : size.width * random.gaussian();
}

/** One of the chains, each as likely as the next. */
export function drawChain({ chains }: System, random: Random): Chain {
  return chains[random.below(chains.length)];
}

/** For `Move.inapplicable`: the reason, if no chain has this many sites. */
export function needsSites({ chains }: System, sites: number): string | undefined {
  return chains.some(({ start, end }) => end - start >= sites) ? undefined : `no chain has ${sites} sites`;
}

const WARNED_OF_LOCKS = defineToken<true>('pomace.warned-of-locks');

/** For a move that changes dihedrals whether they are locked or not: warns, once in a job, if nothing holds them. */
export function warnOfFreedLocks({ system, provide, services, warn }: PluginContext): void {
  if (services(WARNED_OF_LOCKS).length > 0) return;
  const hasLock = ({ start, end }: Chain): boolean =>
    end - start >= 4 && system.siteLocked.subarray(start + 2, end - 1).includes(1);
  if (system.chains.some(hasLock) && !services(GEOMETRY_LIMIT).includes('locked-dihedrals')) {
    provide(WARNED_OF_LOCKS, true);
    warn('This move changes locked dihedrals freely.', {
      code: 'locks-freed',
      cure: 'A dihedral window (d_cloose) would hold them.',
      undermines: { quantities: [] },
    });
  }
}

/** The sites of a chain that have a dihedral which is not locked. */
export function unlockedDihedrals({ siteLocked }: System, { start, end }: Chain): Int32Array {
  const sites = Int32Array.from({ length: Math.max(0, end - start - 3) }, (_, offset) => start + 2 + offset);
  return sites.filter((site) => !siteLocked[site]);
}

/** The options `count` and `randomCount`, to spread into the schema of a move that works on consecutive sites. */
export const siteCountOptions = {
  count: withDefault(
    Type.Integer({ minimum: 1, description: 'The number of sites, or all that a chain has.' }),
    3,
  ),
  randomCount: withDefault(Type.Boolean({ description: 'Draw the number of sites from 1 to count.' }), false),
};

/** The number of sites that those options ask for, at most `available`. */
export function drawSiteCount(
  options: { count: number; randomCount: boolean },
  available: number,
  random: Random,
): number {
  const most = Math.min(options.count, available);
  return options.randomCount ? 1 + random.below(most) : most;
}
