import { type Static, Type, withDefault } from '@pomace/core';

const count = (minimum: number, description: string): Type.TInteger =>
  Type.Integer({ minimum, maximum: Number.MAX_SAFE_INTEGER, description });

export const options = Type.Object({
  temperatures: Type.Array(Type.Number({ exclusiveMinimum: 0 }), {
    minItems: 2,
    maxItems: 100,
    uniqueItems: true,
    description:
      'The walk covers the energies of the lowest to the highest. The summary gives means at each.',
  }),
  minimum: Type.Optional(
    Type.Number({ description: 'The lower end of the flat range of energies; by default it is found.' }),
  ),
  maximum: Type.Optional(Type.Number({ description: 'Its upper end; by default it is found.' })),
  binWidth: Type.Optional(
    Type.Number({ exclusiveMinimum: 0, description: 'By default 0.5 / (1/lowest - 1/highest temperature).' }),
  ),
  searchSteps: withDefault(
    count(100, 'The length of the heating and cooling that find the first range.'),
    100_000,
  ),
  updateEvery: withDefault(count(1, 'Steps between updates of the weights.'), 10),
  roundTrips: withDefault(
    count(1, 'The weights are frozen after this many round trips across the range under the 1/t schedule.'),
    10,
  ),
  freezeBy: Type.Optional(
    count(1, 'The step at which the weights are frozen, if they have not been before.'),
  ),
});

export type Options = Static<typeof options>;
