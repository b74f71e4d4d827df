import { beadChains } from '@pomace/core';
import { periodicBox } from '@pomace/energy-box';
import { periodicDihedral } from '@pomace/energy-periodic-dihedral';
import { squareWell } from '@pomace/energy-square-well';
import { helices } from '../../../packages/testkit/test/move-fixtures.ts';

const wells = squareWell({
  hardCore: 0.6,
  defaultWell: { depth: -0.05, width: 1.3 },
  wells: [{ types: [1, 1], depth: -0.4, width: 1.3, hardCore: 0.4 }],
});
const positions = helices([5, 4]).chains.map(({ sites }) => sites.map(({ position }) => position));

/** Two chains of two types of bead, so that the energies of the ends miss some of what sliding changes. */
export const mixed = {
  system: beadChains(positions, (id) => Number(id % 3 === 0)),
  energy: [wells, periodicDihedral({ all: { k1: 0.4, phase1: 60 } }), periodicBox({ side: 4.5 })],
};
