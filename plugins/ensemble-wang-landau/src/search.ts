// The first range of energies comes from one cooling: a quarter of its time hot, half cooling, a quarter cold.

/** The energy is noted this many times, evenly. */
export const NOTES = 400;

/** The temperature after a share of the search. It falls evenly in 1/T. */
export function searchTemperature(share: number, lowest: number, highest: number): number {
  const cooled = 2 * share - 0.5;
  if (cooled <= 0) return highest;
  return cooled >= 1 ? lowest : 1 / ((1 - cooled) / highest + cooled / lowest);
}

function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

/** From the lower quartile at the lowest temperature to the upper one at the highest, each after settling there. */
export function rangeOf(energies: readonly number[]): [low: number, high: number] {
  const eighths = (from: number, to: number): number[] =>
    energies.slice(Math.floor((from * energies.length) / 8), Math.ceil((to * energies.length) / 8));
  return [quantile(eighths(7, 8), 0.25), quantile(eighths(1, 2), 0.75)];
}
