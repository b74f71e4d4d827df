import { type Static, Type, withDefault } from '@pomace/core';

const depth = Type.Number({ description: 'The energy within the well; negative attracts.' });
const width = Type.Number({ minimum: 0, description: 'The distance at which the well ends.' });

const well = Type.Object({
  types: Type.Array(Type.Integer({ minimum: 0 }), {
    minItems: 2,
    maxItems: 2,
    description: 'Two atom types, in any order.',
  }),
  depth,
  width,
  hardCore: Type.Number({ minimum: 0, description: 'Atoms may come no closer than this.' }),
});

export const options = Type.Object({
  wells: withDefault(
    Type.Array(well, { description: 'The wells of particular pairs of types, each pair once.' }),
    [],
  ),
  hardCore: withDefault(
    Type.Number({
      minimum: 0,
      description: 'The hard core of types without a well of their own, and of excluded neighbours.',
    }),
    0,
  ),
  excludedNeighbours: withDefault(
    Type.Integer({
      minimum: 0,
      description: 'Sites of a chain up to this far apart feel the common hard core and no well.',
    }),
    0,
  ),
  defaultWell: Type.Optional(
    Type.Object({ depth, width }, { description: 'The well of types without one of their own.' }),
  ),
  splice: Type.Optional(
    Type.Object(
      {
        fraction: Type.Number({ minimum: 0, description: 'The step lies at this fraction of the width.' }),
        factor: Type.Number({ description: 'Beyond the step the depth is multiplied by this.' }),
      },
      { description: 'Gives every well two steps.' },
    ),
  ),
  closePairs: Type.Optional(
    Type.Array(
      Type.Object({
        atoms: Type.Array(Type.Integer({ minimum: 0 }), {
          minItems: 2,
          maxItems: 2,
          description: 'The ids of the two atoms.',
        }),
        hardCore: Type.Number({
          minimum: 0,
          description: 'It applies if it is below their usual hard core.',
        }),
      }),
      { description: 'Particular atoms that may come closer than others of their types, each pair once.' },
    ),
  ),
  backboneOnly: withDefault(Type.Boolean({ description: 'Leave side-chain atoms out.' }), false),
});

export type Options = Static<typeof options>;
