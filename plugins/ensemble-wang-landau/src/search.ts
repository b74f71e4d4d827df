// The first range of energies comes from a search in fifths: cold, hot, two of cooling, and cold again. It begins cold
// because the input may be a folded state that no quick cooling would find again.

/** The energy is noted this many times, evenly. */
export const NOTES = 400;

/** The temperature after a share of the search. It falls evenly in 1/T. */
export function searchTemperature(share: number, lowest: number, highest: number): number {
  const cooled = (5 * share - 2) / 2;
  if (share < 1 / 5 || cooled >= 1) return lowest;
  return cooled <= 0 ? highest : 1 / ((1 - cooled) / highest + cooled / lowest);
}

/**
 * From the lower quartile at the lowest temperature to the upper one at the highest, each after settling there, and
 * the energies that were seen once the input had relaxed.
 */
export function rangeOf(energies: readonly number[]): { cold: number; hot: number; seen: number[] } {
  const quantile = (tenth: number, share: number): number => {
    const [from, to] = [tenth, tenth + 1].map((each) => Math.floor((each * energies.length) / 10));
    return energies.slice(from, to).sort((a, b) => a - b)[Math.floor(share * (to - from - 1))];
  };
  return {
    cold: Math.min(quantile(1, 0.25), quantile(9, 0.25)),
    hot: quantile(3, 0.75),
    seen: energies.slice(Math.floor(energies.length / 10)),
  };
}
