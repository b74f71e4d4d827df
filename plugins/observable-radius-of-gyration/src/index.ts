import { chosenChains, defineObservable, InputError, Type, withDefault } from '@pomace/core';

/** Taken about the mean, so that a chain far from the origin loses no digits. */
function varianceOf(column: Float64Array, atoms: Int32Array): number {
  let sum = 0;
  for (let at = 0; at < atoms.length; at++) sum += column[atoms[at]];
  const mean = sum / atoms.length;
  let squares = 0;
  for (let at = 0; at < atoms.length; at++) squares += (column[atoms[at]] - mean) ** 2;
  return squares / atoms.length;
}

export const radiusOfGyration = defineObservable({
  name: 'radius-of-gyration',
  description: 'The root mean square distance of atoms from their centre, all with the same weight.',
  options: Type.Object({
    chains: Type.Optional(
      Type.Array(Type.Integer({ minimum: 0 }), {
        minItems: 1,
        uniqueItems: true,
        description: 'The chains that are taken together, counted from 0; by default all.',
      }),
    ),
    backboneOnly: withDefault(Type.Boolean({ description: 'Leave side-chain atoms out.' }), false),
  }),
  create({ chains, backboneOnly }, { system }) {
    const chosen = chosenChains(system, chains);
    if (system.period !== Infinity && chosen.length > 1) {
      throw new InputError('In a periodic box, several chains have no common centre, and so no radius.', {
        cure: 'Give the option "chains" with one chain, and list the observable once for each.',
      });
    }
    const atoms = Int32Array.from(system.atomSite.keys()).filter((atom) => {
      const site = system.atomSite[atom];
      return (
        (chains?.includes(system.siteChain[site]) ?? true) &&
        (!backboneOnly || system.siteAtom[site] === atom)
      );
    });
    return {
      labels: [['radius_of_gyration', ...(chains ?? [])].join('_')],
      measure({ x, y, z }, values) {
        values[0] = Math.sqrt(varianceOf(x, atoms) + varianceOf(y, atoms) + varianceOf(z, atoms));
      },
    };
  },
});
