import type { Random, System, Trial } from '@pomace/core';

type Range = readonly [start: number, end: number];

/** Mostly part of one chain, as moves take them; sometimes a whole chain, or sites of several. */
function drawRange({ chains, siteCount }: System, random: Random): Range {
  const chain = chains[random.below(chains.length)];
  const { start, end } = random.below(8) === 0 ? { start: 0, end: siteCount } : chain;
  const site = start + random.below(end - start);
  const ranges: Range[] = [
    [start, end],
    [start, site + 1],
    [site, end],
    [site, site + 1],
    [site, site + 1 + random.below(end - site)],
  ];
  return ranges[random.below(ranges.length)];
}

function drawVector(size: number, random: Random): [number, number, number] {
  return [size * random.gaussian(), size * random.gaussian(), size * random.gaussian()];
}

/** Calls a method of the trial, and returns the call as text. */
function perform<Name extends 'rotate' | 'rotateAbout' | 'translate' | 'place' | 'setRotamer'>(
  trial: Trial,
  name: Name,
  ...values: Parameters<Trial[Name]>
): string {
  Reflect.apply(trial[name], trial, values);
  const text = JSON.stringify(values, (_, value: unknown) =>
    typeof value === 'number' ? Number(value.toPrecision(7)) : value,
  );
  return `${name}(${text.slice(1, -1).replaceAll(',', ', ')})`;
}

/**
 * Makes one edit of any kind that a move could, and describes it. Sizes span two decades, so that a narrow
 * window is both kept and broken.
 */
export function editAtRandom(trial: Trial, system: System, random: Random): string {
  const { x, y, z } = trial.after;
  const [start, end] = drawRange(system, random);
  const size = 10 ** Math.min(0, random.between(-2, 0.5));
  const angle = size * random.between(-Math.PI, Math.PI);
  const atom = system.siteAtom[start];
  const [dx, dy, dz] = drawVector(size, random);
  const near = [x[atom] + dx, y[atom] + dy, z[atom] + dz] as const;
  const kind = random.below(6);
  if (kind === 0) return perform(trial, 'translate', start, end, dx, dy, dz);
  if (kind === 1) return perform(trial, 'place', start, ...near);
  if (kind === 2 && system.atomCount > system.siteCount) {
    const site = system.atomSite[random.below(system.atomCount)];
    return perform(trial, 'setRotamer', site, random.below(system.siteRotamerCount[site]));
  }
  // The axis of a pivot, or that of a flip.
  const [from, to] = [start - 1, kind === 3 ? start : end];
  if (kind < 5 && from >= 0 && to < system.siteCount) {
    return perform(trial, 'rotate', start, end, from, to, angle);
  }
  return perform(trial, 'rotateAbout', start, end, near, drawVector(1, random), angle);
}

/** Turns and shifts the whole system. A periodic cube allows only the turns that map it onto itself. */
export function moveRigidly(trial: Trial, { siteCount, period }: System, random: Random): string[] {
  const { x, y, z } = trial.after;
  const [angle, axis] =
    period === Infinity
      ? [random.between(-Math.PI, Math.PI), drawVector(1, random)]
      : [(2 * Math.PI) / 3, [1, 2 * random.below(2) - 1, 2 * random.below(2) - 1]];
  return [
    perform(trial, 'rotateAbout', 0, siteCount, [x[0], y[0], z[0]], axis, angle),
    perform(trial, 'translate', 0, siteCount, ...drawVector(10, random)),
  ];
}
