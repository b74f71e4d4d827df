import { InputError } from '@pomace/core';

export interface LadderRange {
  readonly min: number;
  readonly max: number;
  readonly count: number;
}

/** The temperature of each lane. A constant ratio gives equal acceptance where the heat capacity is constant. */
export function temperaturesOf(ladder: readonly number[] | LadderRange): number[] {
  if (!('count' in ladder)) return [...ladder];
  const { min, max, count } = ladder;
  if (!(min < max)) {
    throw new InputError(`min (${min}) must be below max (${max}).`, {
      path: 'temperatures',
      cure: 'For a descending ladder, list its temperatures.',
    });
  }
  return Array.from({ length: count }, (_, lane) =>
    lane === count - 1 ? max : min * (max / min) ** (lane / (count - 1)),
  );
}

/** The lanes from the coldest to the hottest. */
export function rungsOf(temperatures: readonly number[]): number[] {
  return [...temperatures.keys()].sort((first, second) => temperatures[first] - temperatures[second]);
}
