import {
  DEGREE,
  defineMove,
  drawChain,
  drawStep,
  longestShift,
  stepSizeOptions,
  type System,
  tunableStep,
  Type,
} from '@pomace/core';
import { Cluster } from './cluster.ts';

const distance = Type.Optional(
  Type.Number({
    exclusiveMinimum: 0,
    description:
      'Two chains touch if they have atoms closer than this. By default they touch if a pair term gives two of ' +
      'their atoms an energy.',
  }),
);

const maxChains = Type.Optional(
  Type.Integer({
    minimum: 1,
    description:
      'A cluster of more chains than this stays where it is, which ends the search early in a dense phase.',
  }),
);

/** That of the searches around a few chains, before and after the move. */
const costOf = ({ atomCount, chains }: System): number => 2 + atomCount / chains.length;

export const clusterTranslation = defineMove({
  name: 'cluster-translation',
  description:
    'Translates a chain and all that touch it, directly or through others. The move is rejected if the cluster ' +
    'then touches another chain.',
  options: Type.Object({ ...stepSizeOptions(0.5, 'the unit of length'), distance, maxChains }),
  create(options, context) {
    const { system } = context;
    const cluster = new Cluster(context, options.distance, options.maxChains);
    const size = tunableStep(options, system.period < Infinity ? system.period / 2 : longestShift(context));
    return {
      tunable: size,
      cost: costOf(system),
      changes: { positions: true, clusters: true },
      propose(trial, random) {
        if (!cluster.find(trial.before, drawChain(system, random))) return -Infinity;
        const dx = drawStep(size, random);
        const dy = drawStep(size, random);
        const dz = drawStep(size, random);
        for (let rank = 0; rank < cluster.size; rank++) {
          const { start, end } = cluster.member(rank);
          trial.translate(start, end, dx, dy, dz);
        }
        return cluster.gainsChain(trial) ? -Infinity : 0;
      },
    };
  },
});

export const clusterRotation = defineMove({
  name: 'cluster-rotation',
  description:
    'Turns a chain and all that touch it, directly or through others, about a random axis through their centre. ' +
    'The move is rejected if the cluster then touches another chain.',
  options: Type.Object({ ...stepSizeOptions(30, 'degrees'), distance, maxChains }),
  create(options, context) {
    const { system } = context;
    const cluster = new Cluster(context, options.distance, options.maxChains);
    const [centre, point, direction] = [0, 1, 2].map(() => new Float64Array(3));
    const size = tunableStep(options);
    return {
      tunable: size,
      cost: costOf(system),
      inapplicable: system.siteCount > 1 ? undefined : 'the system has a single site',
      changes: { orientations: true, clusters: true },
      propose(trial, random) {
        const seed = drawChain(system, random);
        if (!cluster.find(trial.before, seed)) return -Infinity;
        if (cluster.size === 1 && seed.end - seed.start === 1) return -Infinity;
        cluster.centre(trial.before, centre);
        const angle = drawStep(size, random) * DEGREE;
        random.direction(direction);
        for (let rank = 0; rank < cluster.size; rank++) {
          const chain = cluster.member(rank);
          // Each chain stays in its own periodic image, and turns about the image of the centre that goes with it.
          for (let axis = 0; axis < 3; axis++) point[axis] = centre[axis] - cluster.offset(chain, axis);
          trial.rotateAbout(chain.start, chain.end, point, direction, angle);
        }
        return cluster.survives(trial) ? 0 : -Infinity;
      },
    };
  },
});
