import type { Conformation } from '../model/conformation.ts';

/** One or more numbers that depend on the conformation alone. */
export interface Observable {
  /** A name for each number, without white space. */
  readonly labels: readonly string[];
  /** Writes one finite number for each label. */
  measure(conformation: Conformation, values: Float64Array): void;
}
