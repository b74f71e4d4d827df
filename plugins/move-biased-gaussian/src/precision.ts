import type { Conformation } from '@pomace/core';

/** The atoms whose displacement is penalised: three fix the place and the orientation of all that follows. */
const HELD = 3;
const ROW = 3 * HELD;

/**
 * The matrix 1 + stiffness G as its Cholesky factor L. G[i][j] is the sum over the held atoms of ∂r/∂φi · ∂r/∂φj, so
 * δφ G δφ is, to first order, the sum of their squared displacements.
 */
export class Precision {
  private readonly siteAtom: Int32Array;
  /** Per squared length. */
  private readonly stiffness: number;
  /** For each dihedral, the velocities of the held atoms. */
  private readonly slopes: Float64Array;
  /** By rows of `size` numbers; only the lower triangle is used. */
  private readonly factor: Float64Array;
  private size = 0;

  constructor(siteAtom: Int32Array, stiffness: number, capacity: number) {
    this.siteAtom = siteAtom;
    this.stiffness = stiffness;
    this.slopes = new Float64Array(ROW * capacity);
    this.factor = new Float64Array(capacity * capacity);
  }

  /**
   * Sets the matrix up for the dihedrals of `size` of the `sites`, from `first` on, and for three sites from `held`
   * on. Returns ln det L. Which side of the chain turns changes the sign of all velocities, and so not G.
   */
  build(conformation: Conformation, sites: Int32Array, first: number, size: number, held: number): number {
    const { slopes, factor, stiffness } = this;
    this.size = size;
    let logDeterminant = 0;
    for (let i = 0; i < size; i++) {
      this.writeSlopes(conformation, sites[first + i], held, ROW * i);
      for (let j = 0; j <= i; j++) {
        let product = 0;
        for (let k = 0; k < ROW; k++) product += slopes[ROW * i + k] * slopes[ROW * j + k];
        let rest = stiffness * product;
        for (let k = 0; k < j; k++) rest -= factor[size * i + k] * factor[size * j + k];
        factor[size * i + j] = j < i ? rest / factor[size * j + j] : Math.sqrt(1 + rest);
      }
      logDeterminant += Math.log(factor[size * i + i]);
    }
    return logDeterminant;
  }

  /** Solves Lᵀ v = values in place, which gives independent standard normal numbers this precision. */
  correlate(values: Float64Array): void {
    const { factor, size } = this;
    for (let i = size - 1; i >= 0; i--) {
      for (let j = i + 1; j < size; j++) values[i] -= factor[size * j + i] * values[j];
      values[i] /= factor[size * i + i];
    }
  }

  /** The quadratic form of the matrix: |Lᵀ values|². */
  form(values: Float64Array): number {
    const { factor, size } = this;
    let sum = 0;
    for (let i = 0; i < size; i++) {
      let entry = 0;
      for (let j = i; j < size; j++) entry += factor[size * j + i] * values[j];
      sum += entry * entry;
    }
    return sum;
  }

  private writeSlopes({ x, y, z }: Conformation, site: number, held: number, at: number): void {
    const { siteAtom, slopes } = this;
    const from = siteAtom[site - 1];
    const to = siteAtom[site];
    const ux = x[to] - x[from], uy = y[to] - y[from], uz = z[to] - z[from]; // prettier-ignore
    const perLength = 1 / Math.sqrt(ux * ux + uy * uy + uz * uz);
    for (let k = 0; k < HELD; k++) {
      const atom = siteAtom[held + k];
      const dx = x[atom] - x[to], dy = y[atom] - y[to], dz = z[atom] - z[to]; // prettier-ignore
      slopes[at + 3 * k] = (uy * dz - uz * dy) * perLength;
      slopes[at + 3 * k + 1] = (uz * dx - ux * dz) * perLength;
      slopes[at + 3 * k + 2] = (ux * dy - uy * dx) * perLength;
    }
  }
}
