import {
  beadChains,
  type Composition,
  type Conformation,
  defineEnergyTerm,
  defineMove,
  defineObservable,
  type TermChange,
  Type,
  withDefault,
} from '@pomace/core';
import { type DirectSample, sampleDirectly } from '../direct/sample.ts';

const BEADS = 5;
const HARD_CORE = 0.5;
const WELL_DEPTH = 1.5;
/** In radians. The energy then takes tens of steps to forget, so a wrong update leaves a trace. */
const LARGEST_TURN = 0.8;
const DIRECT_DRAWS = 100_000;

const attraction = defineEnergyTerm({
  name: 'test-attraction',
  description: 'A hard core within a Gaussian well, between all beads that are not bonded.',
  options: Type.Object({
    depth: withDefault(Type.Number({ minimum: 0, description: 'Of the well.' }), WELL_DEPTH),
  }),
  create: ({ depth }) => ({
    total(conformation) {
      let energy = 0;
      for (let second = 2; second < BEADS; second++) {
        for (let first = 0; first < second - 1; first++) {
          const squared = conformation.distanceSquared(first, second);
          if (squared < HARD_CORE ** 2) return Infinity;
          energy -= depth * Math.exp(-squared / 2);
        }
      }
      return energy;
    },
  }),
});

/** The factor by which these changes multiply the energy of the chain, whose one term has one option. */
export function strengthAfter(changes: readonly TermChange[]): number {
  const depth = changes.reduce((last, { options }) => Number(options?.depth ?? last), WELL_DEPTH);
  return changes.reduce((product, { scale = 1 }) => product * scale, depth / WELL_DEPTH);
}

const swivel = defineMove({
  name: 'test-swivel',
  description: 'Turns the tail of the chain about any axis through the bead before it.',
  options: Type.Object({}),
  create() {
    const axis = new Float64Array(3);
    const point = new Float64Array(3);
    return {
      propose(trial, random) {
        const hinge = 1 + random.below(BEADS - 2);
        point[0] = trial.before.x[hinge];
        point[1] = trial.before.y[hinge];
        point[2] = trial.before.z[hinge];
        random.direction(axis);
        trial.rotateAbout(hinge + 1, BEADS, point, axis, random.between(-LARGEST_TURN, LARGEST_TURN));
        return 0;
      },
    };
  },
});

export function endToEndOf(conformation: Conformation): number {
  return conformation.distance(0, BEADS - 1);
}

const endToEnd = defineObservable({
  name: 'test-end-to-end',
  description: 'The distance between the ends of the chain.',
  options: Type.Object({}),
  create: () => ({
    labels: ['end_to_end'],
    measure: (conformation, values) => void (values[0] = endToEndOf(conformation)),
  }),
});

/** A freely jointed chain whose energy lies between -8 and 0. It collapses as T falls from 5 to 0.5. */
export const smallChain = {
  system: beadChains([Array.from({ length: BEADS }, (_, bead) => [0.8 * bead, 0.6 * (bead % 2), 0])]),
  energy: [attraction()],
  moves: [swivel()],
  observables: [endToEnd()],
} satisfies Omit<Composition, 'ensemble' | 'steps'>;

let reference: DirectSample | undefined;

/** The exact distribution of that chain. It is drawn once, since no ensemble changes it. */
export function referenceSample(): DirectSample {
  const { system, energy } = smallChain;
  const freedom = { angles: true, dihedrals: true };
  return (reference ??= sampleDirectly({ system, energy, freedom, draws: DIRECT_DRAWS }));
}
