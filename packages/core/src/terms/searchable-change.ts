import type { Workspace } from '@pomace/kernel';
import type { Change } from '../plugins/energy-term.ts';

/** The part of the kernel that terms use: the loops that only read a change, with their inputs and results. */
export type ChangeSearches = Pick<
  Workspace,
  | 'range'
  | 'steps'
  | 'pairAtoms'
  | 'pairDistances'
  | 'adopt'
  | 'adoptSmooth'
  | 'search'
  | 'searchWarily'
  | 'resume'
  | 'findCrossings'
  | 'findCrossingsAt'
  | 'resumeCrossings'
  | 'claimProfiles'
  | 'sumCrossings'
  | 'resumeSum'
  | 'crossingSum'
  | 'findPairsOutOfBounds'
  | 'listChangedSites'
>;

/**
 * A change that the kernel holds and has prepared for searches, as each change of the sampler is. The term helpers
 * are fast on it. On any other `Change` they read only `before`, `after` and `group`, and go through the whole system.
 */
export interface SearchableChange extends Change {
  readonly workspace: ChangeSearches;
  /** A smooth term may refuse the change if it raises or lowers its highest pair energy by more than this. */
  readonly pairJump: number;
  /** The object itself. A copy, in which a program may have replaced anything, still points to the original. */
  readonly original: Change;
}

export function isSearchable(change: Change & { readonly original?: unknown }): change is SearchableChange {
  return change.original === change;
}
