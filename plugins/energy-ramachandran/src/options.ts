import { type Defaulted, type Static, Type, withDefault } from '@pomace/core';

type Gaussian = Type.TObject<{ mean: Type.TNumber & Defaulted; deviation: Type.TNumber & Defaulted }> &
  Defaulted;

function gaussian(dihedral: string, mean: number, deviation: number): Gaussian {
  const properties = {
    mean: withDefault(Type.Number({ description: 'The centre of the well, in degrees.' }), mean),
    deviation: withDefault(
      Type.Number({ exclusiveMinimum: 0, description: 'Its standard deviation, in degrees.' }),
      deviation,
    ),
  };
  return withDefault(Type.Object(properties, { description: `The well of ${dihedral}.` }), {});
}

export const options = Type.Object({
  scale: withDefault(Type.Number({ description: 'Multiplies the whole term; positive attracts.' }), 1),
  wrap: withDefault(
    Type.Boolean({
      description:
        'Measure the distance from the centre of a well the short way round the circle. Without it the energy ' +
        "jumps at ±180 degrees, as MonteGrappa's does.",
    }),
    false,
  ),
  alpha: withDefault(
    Type.Object(
      { phi: gaussian('φ', -57, 25), psi: gaussian('ψ', -47, 30) },
      { description: 'The wells of the α helix.' },
    ),
    {},
  ),
  beta: withDefault(
    Type.Object(
      { phi: gaussian('φ', -129, 30), psi: gaussian('ψ', 124, 35) },
      { description: 'The wells of the β strand.' },
    ),
    {},
  ),
  propensities: Type.Array(
    Type.Object({
      residue: Type.Integer({ minimum: 0, description: 'The position of a residue in its chain, from 0.' }),
      alpha: Type.Number({ description: 'The weight of its α wells.' }),
      beta: Type.Number({ description: 'The weight of its β wells.' }),
    }),
    { description: 'Each row applies to every chain. A residue without a row feels nothing.' },
  ),
});

export type Options = Static<typeof options>;
