import {
  type Change,
  type Conformation,
  defineEnergyTerm,
  type EnergyTerm,
  forEachChangedPair,
  forEachClosePair,
  InputError,
  type LinearParameters,
  PAIR_WELLS,
  type PairWells,
  type System,
} from '@pomace/core';
import { options, type Options } from './options.ts';
import { type Roles, rolesOf } from './roles.ts';

/** The square well has counted a depth e in full, so a donor and an acceptor add e (f - 1) to make it e f. */
class HydrogenBond implements EnergyTerm {
  private readonly given: Options;
  private readonly wells: PairWells;
  private readonly roles: Roles;
  /** The conformation that `addPair` reads, and the sum that it adds to. */
  private frame: Conformation;
  private readonly sum = new Float64Array(1);

  constructor(system: System, given: Options, wells: PairWells) {
    this.given = given;
    this.wells = wells;
    this.roles = rolesOf(system, given);
    this.frame = system.start;
  }

  total(conformation: Conformation): number {
    this.frame = conformation;
    this.sum[0] = 0;
    forEachClosePair(conformation, this.wells.range, this.addPair);
    return this.sum[0];
  }

  delta(change: Change): number {
    const { sum, wells } = this;
    const { donors, acceptors } = this.roles;
    if (!this.anyMoved(donors, change.group) && !this.anyMoved(acceptors, change.group)) return 0;
    sum[0] = 0;
    this.frame = change.before;
    forEachChangedPair(change, 'before', wells.range, this.addPair);
    sum[0] = -sum[0];
    this.frame = change.after;
    forEachChangedPair(change, 'after', wells.range, this.addPair);
    this.addTurned(change, donors, acceptors, true);
    this.addTurned(change, acceptors, donors, false);
    return sum[0];
  }

  linear(): LinearParameters {
    const depths = this.wells.depths();
    const { signs } = this.roles;
    return {
      names: depths.names,
      values: depths.values,
      features: (conformation, add) => {
        forEachClosePair(conformation, this.wells.range, (a, b, distanceSquared) => {
          if (signs[a] * signs[b] >= 0) return;
          depths.features(a, b, distanceSquared, (index, amount) => {
            add(index, amount * (this.factor(conformation, a, b, distanceSquared) - 1));
          });
        });
      },
      // The depths are options of the square well, which shares these parameters.
      options: () => this.given,
    };
  }

  private readonly addPair = (a: number, b: number, distanceSquared: number): void => {
    const { signs } = this.roles;
    if (signs[a] * signs[b] < 0) this.sum[0] += this.correction(this.frame, a, b, distanceSquared);
  };

  private anyMoved(atoms: Int32Array, group: Int32Array): boolean {
    const { partners } = this.roles;
    for (let k = 0; k < atoms.length; k++) {
      if (group[atoms[k]] !== 0 || group[partners[atoms[k]]] !== 0) return true;
    }
    return false;
  }

  /**
   * Adds the pairs that the search leaves out because they kept their distance, but in which one of `atoms`
   * has turned: its partner is in another group. If the other has turned too, `both` says whether they count.
   */
  private addTurned(
    { before, after, group }: Change,
    atoms: Int32Array,
    others: Int32Array,
    both: boolean,
  ): void {
    const { partners } = this.roles;
    const rangeSquared = this.wells.range * this.wells.range;
    for (let k = 0; k < atoms.length; k++) {
      const a = atoms[k];
      if (group[partners[a]] === group[a]) continue;
      for (let m = 0; m < others.length; m++) {
        const b = others[m];
        if (group[b] !== group[a] || (!both && group[partners[b]] !== group[b])) continue;
        const squared = before.distanceSquared(a, b);
        if (squared >= rangeSquared) continue;
        this.sum[0] += this.correction(after, a, b, squared) - this.correction(before, a, b, squared);
      }
    }
  }

  /** Within a hard core there is no depth to correct. */
  private correction(conformation: Conformation, a: number, b: number, distanceSquared: number): number {
    const depth = this.wells.energy(a, b, distanceSquared);
    if (depth === 0 || depth === Infinity) return 0;
    return depth * (this.factor(conformation, a, b, distanceSquared) - 1);
  }

  /** The outer step of a spliced well does not count at all. */
  private factor(conformation: Conformation, a: number, b: number, distanceSquared: number): number {
    const { partners } = this.roles;
    const inner = this.wells.innerWidth(a, b);
    if (distanceSquared > inner * inner) return 0;
    const cosines = conformation.angleCosine(partners[a], a, b) * conformation.angleCosine(a, b, partners[b]);
    return Math.sqrt(Math.abs(cosines));
  }
}

export const hydrogenBond = defineEnergyTerm({
  name: 'hydrogen-bond',
  description:
    'Makes the wells between donors and acceptors directional: the depth is multiplied by √|cos A cos B|, where ' +
    'A and B are the angles that each makes with its partner and the other. It acts on the last square well ' +
    'listed before it.',
  column: 'pairs',
  options,
  create(given, { system, services, warn }) {
    const wells = services(PAIR_WELLS).at(-1);
    if (!wells) {
      throw new InputError('Hydrogen bonds scale the wells of a square well, but none comes before them.', {
        cure: 'List "square-well" before "hydrogen-bond".',
      });
    }
    const term = new HydrogenBond(system, given, wells);
    const [donors, acceptors] = [given.donors, given.acceptors].map((rows) =>
      rows.map(({ atom }) => system.atomOf(atom)),
    );
    if (!donors.some((a) => acceptors.some((b) => wells.width(a, b) > 0))) {
      warn('No hydrogen bond can form, since no donor has a well with an acceptor.');
    }
    return term;
  },
});
