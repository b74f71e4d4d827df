import { defineEnsemble, Type, withDefault } from '@pomace/core';
import { HamiltonianExchange } from './exchange.ts';
import { statesOf, statesOptions } from './states.ts';

const steps = (minimum: number, description: string): Type.TInteger =>
  Type.Integer({ minimum, maximum: Number.MAX_SAFE_INTEGER, description });

export const hamiltonianExchange = defineEnsemble({
  name: 'hamiltonian-exchange',
  description:
    'Runs one replica in each of a row of states that differ in their energy terms, and perhaps in temperature. ' +
    'Neighbouring states trade conformations.',
  references: [
    'Sugita, Kitao and Okamoto, J. Chem. Phys. 113, 6042 (2000)',
    'Fukunishi, Watanabe and Takada, J. Chem. Phys. 116, 9058 (2002)',
  ],
  options: Type.Object({
    ...statesOptions,
    exchangeEvery: withDefault(steps(1, 'Steps between two attempts across the same gap.'), 500),
    logEvery: withDefault(
      steps(0, 'exchanges.dat tells the state of each walker at the multiples of this step; 0 turns it off.'),
      1000,
    ),
  }),
  create: ({ exchangeEvery, logEvery, ...states }) =>
    new HamiltonianExchange(statesOf(states), exchangeEvery, logEvery),
});
