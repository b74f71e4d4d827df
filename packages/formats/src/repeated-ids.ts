// MonteGrappa lets the ids of atoms start again in each chain. A system needs each id once.
import { type AtomSpec, InputError, type Notice, type SiteSpec, type SystemSpec } from '@pomace/core';
import { LABEL } from './sections.ts';

/** How the chains of a `.pol` file that repeat ids were given ids of their own. */
export interface RepeatedIds {
  /** For an id of the file, what was added to it in each chain that got new ids and has it. */
  readonly offsets: ReadonlyMap<number, readonly number[]>;
  readonly notice: Notice;
}

const renumbered = new WeakMap<SystemSpec, RepeatedIds>();

/** Nothing unless `readPolymer` changed the ids of this system. That is kept apart so that a system stays plain data. */
export function repeatedIdsOf(system: SystemSpec): RepeatedIds | undefined {
  return renumbered.get(system);
}

function raised({ sideChain, ...site }: SiteSpec, offset: number): SiteSpec {
  const raise = <Atom extends AtomSpec>(atom: Atom): Atom => ({ ...atom, id: atom.id + offset });
  if (!sideChain) return raise(site);
  const rotamers = sideChain.rotamers.map((placements) =>
    placements.map(({ basis: [a, b, c], ...rest }) => ({
      basis: [a + offset, b + offset, c + offset] as const,
      ...rest,
    })),
  );
  return { ...raise(site), sideChain: { ...sideChain, atoms: sideChain.atoms.map(raise), rotamers } };
}

/** Raises the ids of each chain that repeats one above all others. `added` has the offset of each chain. */
export function withDistinctIds(spec: SystemSpec, file: string): { system: SystemSpec; added: number[] } {
  const ids = spec.chains.map(({ sites }) =>
    sites.flatMap((site) => [site.id, ...(site.sideChain?.atoms ?? []).map(({ id }) => id)]),
  );
  const stride = 1 + ids.flat().reduce((most, id) => Math.max(most, id));
  const taken = new Set<number>();
  const offsets = new Map<number, number[]>();
  let last = 0;
  const added = ids.map((own) => {
    const offset = own.some((id) => taken.has(id)) ? (last += stride) : 0;
    for (const id of own) {
      if (offset === 0) taken.add(id);
      else if (!offsets.get(id)?.push(offset)) offsets.set(id, [offset]);
    }
    return offset;
  });
  if (last === 0) return { system: spec, added };
  if (last + stride - 1 > (LABEL.maximum ?? Infinity)) {
    throw new InputError('The chains repeat ids (ia), which are too large to be made distinct.', {
      file,
      cure: 'Give every atom its own id, also across chains.',
    });
  }
  const system = {
    chains: spec.chains.map(({ sites }, chain) => ({
      sites: sites.map((site) => raised(site, added[chain])),
    })),
  };
  const text =
    `${file}: The chains repeat ids (ia). In all output, and in a job or a restraint, those of chain ` +
    `${added.indexOf(stride)} are higher by ${stride}${last > stride ? `, and those of each further such chain by ${stride} more` : ''}.`;
  renumbered.set(system, { offsets, notice: { level: 'notice', text } });
  return { system, added };
}
