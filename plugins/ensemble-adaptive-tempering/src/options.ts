import { type Static, Type, withDefault } from '@pomace/core';

const steps = (minimum: number, description: string): Type.TInteger =>
  Type.Integer({ minimum, maximum: Number.MAX_SAFE_INTEGER, description });
const fileName = (description: string): Type.TString =>
  Type.String({ minLength: 1, maxLength: 200, description });

export const options = Type.Object({
  temperatures: Type.Array(Type.Number({ exclusiveMinimum: 0 }), {
    minItems: 1,
    maxItems: 200,
    description: 'The first ladder. One temperature is enough: a high one, at which the system moves freely.',
  }),
  weights: Type.Optional(
    Type.Array(Type.Number(), { description: 'The first g = F(T)/T of each temperature, 0 if left out.' }),
  ),
  target: Type.Number({
    exclusiveMinimum: 0,
    description: 'The temperature to descend to, at which conformations are then harvested.',
  }),
  stageSteps: Type.Optional(
    steps(1, 'The length of a stage, after which the ladder adapts; by default 2000 attempts to jump.'),
  ),
  stageGrowth: withDefault(
    Type.Number({
      minimum: 1,
      maximum: 10,
      description: 'Each bad stage lengthens the later ones by this factor.',
    }),
    1.5,
  ),
  visitThreshold: withDefault(
    Type.Number({
      minimum: 0,
      exclusiveMaximum: 1,
      description:
        'In a good stage, each temperature has more than this part of an equal share of the visits.',
    }),
    0.5,
  ),
  newLogProbability: withDefault(
    Type.Number({
      exclusiveMaximum: 0,
      description: 'The estimated log probability of a jump to each new lowest temperature.',
    }),
    -1,
  ),
  dropAbove: withDefault(
    Type.Union([Type.Number({ exclusiveMaximum: 0 }), Type.Literal('present'), Type.Literal('never')], {
      description:
        'Temperatures are dropped while the log of the product of the jump probabilities stays above this number, or above its present value.',
    }),
    'present',
  ),
  keepStages: withDefault(
    Type.Union([Type.Integer({ minimum: 1 }), Type.Literal('all')], {
      description: 'How many of the latest good stages the density of states is estimated from.',
    }),
    4,
  ),
  repeatedTemperatures: withDefault(
    Type.Union([Type.Literal('merge'), Type.Literal('newest')], {
      description:
        'Whether the histograms of a temperature that several kept stages have are merged, or only the newest counts.',
    }),
    'merge',
  ),
  jumpEvery: withDefault(steps(1, 'Steps between attempts to jump to a neighbouring temperature.'), 100),
  preamble: withDefault(
    steps(0, 'Steps of equilibration at the highest temperature, which no histogram counts.'),
    10_000,
  ),
  logEvery: withDefault(steps(0, 'Steps between rows of the temperatures file; 0 turns it off.'), 10_000),
  harvestEvery: withDefault(
    steps(
      0,
      'Steps spent at the target, with the ladder frozen, between conformations of harvest.pdb; 0 turns it off.',
    ),
    10_000,
  ),
  histogram: withDefault(
    Type.Object(
      {
        binWidth: Type.Optional(
          Type.Number({
            exclusiveMinimum: 0,
            description: 'By default a twentieth of the target temperature.',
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

export type Options = Static<typeof options>;
