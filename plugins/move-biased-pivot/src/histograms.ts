import type { EnergyParts } from '@pomace/core';

const BINS = 72;
const BIN = (2 * Math.PI) / BINS;
/** This share of the draws is uniform, so that every value can be reached whatever the middle of its bin is like. */
const UNIFORM = 0.02;

/** For each of some dihedrals, the Boltzmann distribution of its own potential, in bins around the circle. */
export class Histograms {
  private readonly energies: Float32Array;
  /** The chance of each bin and all before it, and by row the temperature that those are for. */
  private readonly cumulative: Float32Array;
  private readonly temperatures: Float64Array;

  constructor(sites: Int32Array, parts: readonly NonNullable<EnergyParts['dihedral']>[]) {
    this.energies = new Float32Array(BINS * sites.length);
    this.cumulative = new Float32Array(BINS * sites.length);
    this.temperatures = new Float64Array(sites.length);
    for (let bin = 0; bin < BINS; bin++) {
      const middle = (bin + 0.5) * BIN - Math.PI;
      const [cosine, sine] = [Math.cos(middle), Math.sin(middle)];
      for (const part of parts)
        sites.forEach((site, row) => (this.energies[BINS * row + bin] += part(site, cosine, sine)));
    }
  }

  /** Readies a row for the two methods below. */
  prepare(row: number, temperature: number): void {
    if (this.temperatures[row] === temperature) return;
    this.temperatures[row] = temperature;
    const energies = this.energies.subarray(BINS * row, BINS * (row + 1));
    const cumulative = this.cumulative.subarray(BINS * row, BINS * (row + 1));
    const lowest = energies.reduce((a, b) => Math.min(a, b));
    let sum = 0;
    for (let bin = 0; bin < BINS; bin++)
      cumulative[bin] = sum +=
        energies[bin] === lowest ? 1 : Math.exp((lowest - energies[bin]) / temperature);
    for (let bin = 0; bin < BINS; bin++)
      cumulative[bin] = ((1 - UNIFORM) * cumulative[bin]) / sum + (UNIFORM * (bin + 1)) / BINS;
    cumulative[BINS - 1] = 1;
  }

  /** The dihedral, from -π to π, below which lies this share of the distribution. */
  quantile(row: number, share: number): number {
    const { cumulative } = this;
    let bin = 0;
    for (let last = BINS - 1; bin < last;) {
      const middle = (bin + last) >> 1;
      if (cumulative[BINS * row + middle] > share) last = middle;
      else bin = middle + 1;
    }
    const above = (cumulative[BINS * row + bin] - share) / this.chanceOf(row, bin);
    return (bin + 1 - above) * BIN - Math.PI;
  }

  /** The chance of the bin that holds a dihedral. */
  chanceAt(row: number, dihedral: number): number {
    return this.chanceOf(row, Math.min(BINS - 1, Math.floor((dihedral + Math.PI) / BIN)));
  }

  private chanceOf(row: number, bin: number): number {
    return this.cumulative[BINS * row + bin] - (bin > 0 ? this.cumulative[BINS * row + bin - 1] : 0);
  }
}
