import { Type, withDefault } from '@pomace/core';

const steps = (minimum: number, description: string): Type.TInteger =>
  Type.Integer({ minimum, maximum: Number.MAX_SAFE_INTEGER, description });
const fileName = (description: string): Type.TString =>
  Type.String({ minLength: 1, maxLength: 200, description });

export const options = Type.Object({
  temperatures: Type.Array(Type.Number({ exclusiveMinimum: 0 }), {
    minItems: 1,
    maxItems: 1000,
    description: 'The ladder, in any order. The walk starts at the highest.',
  }),
  weights: Type.Optional(
    Type.Array(Type.Number(), {
      description: 'g for each temperature, 0 if left out. g = F(T)/T visits all temperatures equally.',
    }),
  ),
  target: Type.Optional(
    Type.Number({
      exclusiveMinimum: 0,
      description:
        'The temperature of the ladder at which conformations are harvested; by default the lowest.',
    }),
  ),
  jumpEvery: withDefault(steps(1, 'Steps between attempts to jump to a neighbouring temperature.'), 100),
  preamble: withDefault(
    steps(0, 'Steps of equilibration at the highest temperature, which no histogram counts.'),
    10_000,
  ),
  logEvery: withDefault(steps(0, 'Steps between rows of the temperatures file; 0 turns it off.'), 10_000),
  harvestEvery: withDefault(
    steps(0, 'Steps spent at the target between conformations of harvest.pdb; 0 turns it off.'),
    10_000,
  ),
  histogram: withDefault(
    Type.Object(
      {
        binWidth: Type.Optional(
          Type.Number({
            exclusiveMinimum: 0,
            description: 'By default a twentieth of the lowest temperature.',
          }),
        ),
        minimum: Type.Optional(
          Type.Number({ description: 'An edge of a bin. A lower energy is counted too, with a notice.' }),
        ),
        maximum: Type.Optional(
          Type.Number({ description: 'A higher energy is counted too, with a notice.' }),
        ),
      },
      { description: 'The bins of the energy histograms.' },
    ),
    {},
  ),
  temperaturesFile: withDefault(
    fileName('The file of step, temperature and ladder size.'),
    'temperatures.dat',
  ),
  thermodynamicsFile: withDefault(fileName('The file of <E>, sigma_E, Cv, F and S.'), 'thermodyn.dat'),
});
