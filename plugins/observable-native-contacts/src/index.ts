import {
  contactReach,
  defineObservable,
  forEachClosePair,
  InputError,
  observableOptions,
  referenceConformation,
  Type,
  withDefault,
} from '@pomace/core';

export const nativeContacts = defineObservable({
  name: 'native-contacts',
  description: 'Q: the fraction of the pairs of atoms in contact in a reference that are in contact.',
  options: Type.Object({
    reference: observableOptions.reference,
    distance: observableOptions.distance,
    excludedNeighbours: withDefault(
      Type.Integer({
        minimum: 0,
        description: 'Atoms of one chain count only if more sites apart than this.',
      }),
      2,
    ),
    tolerance: Type.Optional(
      Type.Number({
        exclusiveMinimum: 1,
        description:
          'A native pair is formed below this multiple of its distance in the reference. By default it must be in contact.',
      }),
    ),
  }),
  create({ reference, distance, excludedNeighbours, tolerance }, context) {
    const { atomSite, siteChain, siteResidue } = context.system;
    const reach = contactReach(context, distance);
    const atoms: number[] = [];
    const squaredLimits: number[] = [];
    forEachClosePair(
      referenceConformation(context.system, reference),
      reach.range,
      (a, b, distanceSquared) => {
        const [one, other] = [atomSite[a], atomSite[b]];
        const near = other - one <= excludedNeighbours || siteResidue[one] === siteResidue[other];
        const squaredWidth = reach.width(a, b) ** 2;
        if ((near && siteChain[one] === siteChain[other]) || distanceSquared >= squaredWidth) return;
        atoms.push(a, b);
        squaredLimits.push(tolerance === undefined ? squaredWidth : tolerance ** 2 * distanceSquared);
      },
    );
    const count = squaredLimits.length;
    if (count === 0) {
      throw new InputError(`The ${reference ? 'reference' : 'input conformation'} has no contacts.`, {
        cure: 'Give the native conformation as "reference", or a larger "distance".',
      });
    }
    context.notice(`the ${reference ? 'reference' : 'input conformation'} has ${count} contacts.`);
    return {
      labels: ['native_contacts'],
      measure(conformation, values) {
        let formed = 0;
        for (let pair = 0; pair < count; pair++) {
          if (conformation.distanceSquared(atoms[2 * pair], atoms[2 * pair + 1]) < squaredLimits[pair])
            formed++;
        }
        values[0] = formed / count;
      },
    };
  },
});
