import { defineObservable, InputError, observableOptions, type System, Type } from '@pomace/core';
import { Contacts, type Segment } from './contacts.ts';

const { distance } = observableOptions;

function idLists(length: number, description: string): Type.TArray<Type.TArray<Type.TInteger>> {
  const ids = Type.Array(Type.Integer({ minimum: 0 }), { minItems: length, maxItems: length, description });
  return Type.Array(ids, { minItems: 1, description: `One item for each contact. ${description}` });
}

function segmentOf(system: System, from: number, to: number, row: number): Segment {
  try {
    const [first, last] = [system.siteOf(from), system.siteOf(to)];
    if (first <= last && system.siteChain[first] === system.siteChain[last]) return [first, last];
    throw new InputError(`No segment leads from atom ${from} to atom ${to}.`, {
      cure: 'Give two backbone atoms of one chain, the earlier first.',
    });
  } catch (error) {
    throw error instanceof InputError ? error.at({ path: `pairs[${row}]` }) : error;
  }
}

export const siteContact = defineObservable({
  name: 'site-contact',
  description: '1 if any atom of one site is in contact with any atom of another, else 0.',
  options: Type.Object({ pairs: idLists(2, 'The ids of the backbone atoms of two sites.'), distance }),
  create: ({ pairs, distance }, context) =>
    new Contacts(
      context,
      pairs.map((ids, row) => ids.map((id) => segmentOf(context.system, id, id, row))),
      pairs.map(([one, other]) => `contact_${one}_${other}`),
      distance,
    ),
});

export const segmentContact = defineObservable({
  name: 'segment-contact',
  description: '1 if any site of one stretch of a chain is in contact with any site of another, else 0.',
  options: Type.Object({
    pairs: idLists(4, 'The ids of the first and the last backbone atom of one segment, then of the other.'),
    distance,
  }),
  create: ({ pairs, distance }, context) =>
    new Contacts(
      context,
      pairs.map((ids, row) => [0, 2].map((at) => segmentOf(context.system, ids[at], ids[at + 1], row))),
      pairs.map((ids) => `contact_${ids[0]}-${ids[1]}_${ids[2]}-${ids[3]}`),
      distance,
    ),
});
