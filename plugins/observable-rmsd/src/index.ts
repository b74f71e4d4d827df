import { superposedRmsd } from '@pomace/analysis';
import {
  chosenChains,
  type Conformation,
  defineObservable,
  InputError,
  observableOptions,
  referenceConformation,
  type System,
  Type,
  withDefault,
} from '@pomace/core';

type Columns = Record<'x' | 'y' | 'z', Float64Array>;

/** Copies the atoms of each chain. In a periodic box, a chain is taken at its image nearest to the first. */
function gather(conformation: Conformation, chains: readonly Int32Array[], into: Columns): Columns {
  for (const axis of ['x', 'y', 'z'] as const) {
    const [column, target] = [conformation[axis], into[axis]];
    let anchor: number | undefined;
    let next = 0;
    for (const atoms of chains) {
      let centre = 0;
      for (const atom of atoms) centre += column[atom] / atoms.length;
      const gap = centre - (anchor ??= centre);
      const shift = conformation.image(gap) - gap;
      for (const atom of atoms) target[next++] = column[atom] + shift;
    }
  }
  return into;
}

function atomsWithIds(system: System, ids: readonly number[]): Set<number> {
  const atoms = ids.map((id, at) => {
    try {
      return system.atomOf(id);
    } catch (error) {
      throw error instanceof InputError ? error.at({ path: `atoms[${at}]` }) : error;
    }
  });
  return new Set(atoms);
}

export const rmsd = defineObservable({
  name: 'rmsd',
  description: 'The root mean square distance of atoms from a reference, after the best superposition.',
  options: Type.Object({
    reference: observableOptions.reference,
    chains: observableOptions.chains,
    atoms: Type.Optional(
      Type.Array(Type.Integer({ minimum: 0 }), {
        minItems: 1,
        uniqueItems: true,
        description: 'The ids of the atoms to compare; by default all.',
      }),
    ),
    backboneOnly: withDefault(Type.Boolean({ description: 'Leave side-chain atoms out.' }), false),
  }),
  create(options, { system }) {
    const { siteAtom, atomSite } = system;
    const listed = options.atoms && atomsWithIds(system, options.atoms);
    const chains = chosenChains(system, options.chains)
      .map(({ start, end }) =>
        Int32Array.from({ length: siteAtom[end] - siteAtom[start] }, (_, at) => siteAtom[start] + at).filter(
          (atom) =>
            (listed?.has(atom) ?? true) && (!options.backboneOnly || siteAtom[atomSite[atom]] === atom),
        ),
      )
      .filter((atoms) => atoms.length > 0);
    const count = chains.reduce((sum, atoms) => sum + atoms.length, 0);
    if (count < 2) {
      throw new InputError(`The options leave ${count === 0 ? 'no atom' : 'one atom'} to compare.`, {
        cure: 'An atom counts if chains, atoms and backboneOnly all allow it. Choose at least two.',
      });
    }
    const [reference, present] = [0, 1].map(() => ({
      x: new Float64Array(count),
      y: new Float64Array(count),
      z: new Float64Array(count),
    }));
    gather(referenceConformation(system, options.reference), chains, reference);
    return {
      labels: [['rmsd', ...(options.chains ?? [])].join('_')],
      measure(conformation, values) {
        values[0] = superposedRmsd(gather(conformation, chains, present), reference);
      },
    };
  },
});
