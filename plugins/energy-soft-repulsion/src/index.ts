import { definePairTerm, Type, withDefault } from '@pomace/core';

export const softRepulsion = definePairTerm({
  name: 'soft-repulsion',
  description:
    'height × (1 - r² / diameter²)² for each two atoms that are closer than the diameter, bonded or not. The energy ' +
    'is finite, so chains can pass through one another, as topoisomerases let chromatin do.',
  options: Type.Object({
    diameter: Type.Number({ exclusiveMinimum: 0, description: 'The distance at which the repulsion ends.' }),
    height: withDefault(
      Type.Number({ minimum: 0, description: 'The energy of two atoms at the same place.' }),
      4,
    ),
    shell: Type.Optional(
      Type.Object(
        {
          depth: Type.Number({ minimum: 0, description: 'The energy that it takes off at no distance.' }),
          range: Type.Number({ exclusiveMinimum: 0, description: 'The distance at which it ends.' }),
        },
        {
          additionalProperties: false,
          description:
            'An attraction of depth × (1 - r² / range²)², such as a crowd of other chains causes around a core.',
        },
      ),
    ),
  }),
  create({ diameter, height, shell = { depth: 0, range: diameter } }) {
    const [inner, outer] = [1 / diameter ** 2, 1 / shell.range ** 2];
    const overlap = (scale: number, distanceSquared: number): number =>
      Math.max(0, 1 - scale * distanceSquared);
    return {
      range: Math.max(diameter, shell.range),
      uniform: true,
      energy(_a, _b, distanceSquared) {
        const core = overlap(inner, distanceSquared);
        const around = overlap(outer, distanceSquared);
        return height * core * core - shell.depth * around * around;
      },
      derivative: (_a, _b, distance) =>
        4 *
        distance *
        (shell.depth * outer * overlap(outer, distance ** 2) -
          height * inner * overlap(inner, distance ** 2)),
    };
  },
});
