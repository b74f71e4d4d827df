import { type Static, Type } from '@pomace/core';

const end = Type.Object({
  atom: Type.Integer({ minimum: 0, description: 'The id of the atom.' }),
  partner: Type.Integer({
    minimum: 0,
    description: 'The id of the atom that gives it a direction, usually the one it is bonded to.',
  }),
});

export const options = Type.Object({
  donors: Type.Array(end, { description: 'The donors. An atom is listed once, as a donor or an acceptor.' }),
  acceptors: Type.Array(end, { description: 'The acceptors.' }),
});

export type Options = Static<typeof options>;
