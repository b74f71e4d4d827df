import { defineEnsemble, InputError } from '@pomace/core';
import { options } from './options.ts';
import { WangLandauWalk } from './walk.ts';

export const wangLandau = defineEnsemble({
  name: 'wang-landau',
  description: 'Learns weights that make the histogram of energies flat, then samples under them.',
  references: ['Belardinelli and Pereyra, Phys. Rev. E 75, 046701 (2007)'],
  options,
  create(given) {
    const { minimum = -Infinity, maximum = Infinity, searchSteps, freezeBy = Infinity } = given;
    if (!(minimum < maximum))
      throw new InputError(`The minimum, ${minimum}, must be below the maximum, ${maximum}.`, {
        path: 'minimum',
      });
    if (freezeBy <= searchSteps) {
      throw new InputError(
        `Step ${freezeBy} lies within the search for the range, of ${searchSteps} steps.`,
        {
          path: 'freezeBy',
          cure: 'Raise it, or lower searchSteps.',
        },
      );
    }
    return new WangLandauWalk(given);
  },
});
