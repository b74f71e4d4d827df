import type { Conformation } from '../model/conformation.ts';
import type { EnergyTerm } from '../plugins/energy-term.ts';

/** A term that can say which of its parts is at fault. It may be from a plugin's own copy of core. */
export interface FaultFinder {
  /** A sentence on the first part whose energy is NaN or -Infinity, if there is one. */
  describeFault(conformation: Conformation): string | undefined;
}

/** Whether a number is finite or Infinity. */
export function isEnergy(value: number): boolean {
  return value > -Infinity;
}

export function faultOf(
  term: EnergyTerm & Partial<FaultFinder>,
  conformation: Conformation,
): string | undefined {
  return term.describeFault?.(conformation);
}
