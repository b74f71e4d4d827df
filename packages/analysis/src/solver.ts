import { Mixture, type Pool } from './mixture.ts';

export interface SolverOptions {
  /** The solver stops here and reports that it has not converged. Default 200; about 5 are usual. */
  readonly maxIterations?: number;
}

export interface Solution {
  readonly mixture: Mixture;
  readonly converged: boolean;
}

/** Keeps the Hessian invertible when some states share no samples with the others. */
export const LEAST_DAMPING = 1e-12;

/**
 * Solves the MBAR equations (Shirts and Chodera, J. Chem. Phys. 129, 124105), of which WHAM is the case of binned
 * energies, by Newton's method with Levenberg's damping. A damping of 1 gives about the self-consistent iteration.
 */
export function solve(pool: Pool, guess: Float64Array, { maxIterations = 200 }: SolverOptions): Solution {
  let mixture = new Mixture(pool, guess);
  if (!Number.isFinite(mixture.objective)) {
    throw new RangeError(
      'A reduced potential is NaN or -Infinity, or a sample is impossible in every state.',
    );
  }
  let damping = 1e-4;
  for (let iteration = 0; iteration < maxIterations && !isSolved(mixture); iteration++) {
    const step = mixture.hessianSolver(damping)(mixture.excess);
    const trial = new Mixture(
      pool,
      mixture.freeEnergies.map((f, k) => f - step[k]),
    );
    // Over a short step the Hessian changes so little that the objective must fall, even if rounding hides it.
    if (trial.objective < mixture.objective || step.every((change) => Math.abs(change) < 0.2)) {
      mixture = trial;
      damping = Math.max(LEAST_DAMPING, damping / 10);
    } else {
      damping *= 6;
    }
  }
  return { mixture, converged: isSolved(mixture) };
}

function isSolved({ excess, logDensity, freeEnergies, pool }: Mixture): boolean {
  // Large potentials, such as those of solvated systems, limit the precision that can be reached.
  const largest = (values: Float64Array): number =>
    values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const tolerance = Math.max(1e-10, 8 * Number.EPSILON * (largest(logDensity) + largest(freeEnergies)));
  return excess.every((value, k) => Math.abs(value) <= tolerance * pool.stateCounts[k]);
}
