import { MAX_STEPS, PROFILE_COUNT, PROFILE_DOUBLES } from './memory-map.ts';

/**
 * What the kernel knows of a potential made of steps. The profile of a pair is its energy below each step. Many pairs
 * share one, so a byte names it.
 */
export class PairProfiles {
  private readonly atomCount: number;
  private readonly energies: Float64Array;
  private readonly ofPair: Uint8Array;
  /** Profile 0 is that of the pairs that are not known. */
  private count = 1;

  constructor(atomCount: number, energies: Float64Array, ofPair: Uint8Array) {
    this.atomCount = atomCount;
    this.energies = energies;
    this.ofPair = ofPair;
    energies.fill(NaN, 0, PROFILE_DOUBLES);
  }

  /** Whether it has had to turn a profile away. */
  get full(): boolean {
    return this.count > PROFILE_COUNT;
  }

  has(a: number, b: number): boolean {
    return this.ofPair[a * this.atomCount + b] !== 0;
  }

  /** Notes the `MAX_STEPS` energies of two atoms, which are 0 beyond the last step of the potential. */
  note(a: number, b: number, profile: Float64Array): void {
    let index = 1;
    while (index < this.count && !this.matches(index, profile)) index++;
    if (index >= this.count) this.count++;
    if (index >= PROFILE_COUNT) return;
    this.energies.set(profile, PROFILE_DOUBLES * index);
    this.ofPair[a * this.atomCount + b] = this.ofPair[b * this.atomCount + a] = index;
  }

  private matches(index: number, profile: Float64Array): boolean {
    for (let step = 0; step < MAX_STEPS; step++)
      if (!Object.is(this.energies[PROFILE_DOUBLES * index + step], profile[step])) return false;
    return true;
  }
}
