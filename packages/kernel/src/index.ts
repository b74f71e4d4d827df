export {
  BOUNDED_WORDS,
  MASK_REACH,
  MASKS_PER_QUAD,
  MAX_ATOMS,
  MAX_STEPS,
  PAIR_DOUBLES,
  PAIR_WORDS,
  SHELL_BITS,
  SITE_DOUBLES,
  SITE_WORDS,
} from './memory-map.ts';
export type { PairProfiles } from './pair-profiles.ts';
export { type Columns, Workspace } from './workspace.ts';
export { type Curve, TABLE_TOLERANCE } from './curve-table.ts';
export { SmoothLayout, type SmoothPairs } from './smooth-layout.ts';
export type { SmoothSum } from './smooth-sum.ts';
export { CholeskyFactor } from './dense/cholesky-factor.ts';
export { ClosePairSearch } from './dense/close-pairs.ts';
export { copyVectors, MAX_ROWS, type Vectors } from './dense/memory.ts';
export { MatrixProducts } from './dense/products.ts';
export { SingleMatrix } from './dense/single-matrix.ts';
export { SquareDistanceSums } from './dense/square-distances.ts';
export { TabulatedGradient } from './dense/tabulated-gradient.ts';
