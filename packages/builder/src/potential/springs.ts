import type { Potential } from '@pomace/formats';
import { type BuildLog, counted } from '../build-log.ts';
import { distance, lowest, rounded } from '../geometry.ts';
import type { Polymer } from '../polymer/build-polymer.ts';
import type { ModelAtom, ModelResidue } from '../polymer/layout.ts';
import { type LinkEnd, listLinks } from '../structure/links/link.ts';
import { findAtom } from '../structure/residues.ts';

/**
 * In units of energy per Å². A bond varies by about 0.2 Å, which pivots can still sample. Beads that are linked
 * through their side chains vary by about 0.5 Å, as the CA atoms of disulfides do.
 */
const STIFFNESS = { bond: 20, throughSideChains: 4 };

/** The atom itself if the model has it, or else the one that stands for it. */
function standIn({ atoms, backbone }: ModelResidue, { name, atom }: LinkEnd): ModelAtom {
  const heavy = atoms.filter(({ hydrogen }) => !hydrogen);
  if (atom) return lowest(heavy, ({ position }) => distance(position, atom.position));
  return findAtom(heavy, name, 'CB', 'CA') ?? backbone[0];
}

/** The springs that keep the links of a model at their native lengths. */
export function linkSprings(
  { system, chains, links }: Polymer,
  log: BuildLog,
): NonNullable<Potential['springs']> {
  const residues = new Map(chains.flat().map((residue) => [residue.source, residue]));
  const springs = new Map<string, NonNullable<Potential['springs']>[number]>();
  const join = (a: ModelAtom, b: ModelAtom, stiffness: number): void => {
    const atoms = [Math.min(a.id, b.id), Math.max(a.id, b.id)] as const;
    const length = rounded(system.start.distance(system.atomOf(a.id), system.atomOf(b.id)));
    if (stiffness > (springs.get(atoms.join())?.stiffness ?? 0))
      springs.set(atoms.join(), { atoms, length, stiffness });
  };
  for (const { ends, backbone } of links) {
    const [tail, head] = ends.map(({ residue }) => residues.get(residue) as ModelResidue);
    if (backbone) {
      // Springs to the next atoms hold the two angles at the bond, and the plane of a peptide.
      for (const a of tail.backbone.slice(-2)) {
        for (const b of head.backbone.slice(0, 2)) {
          const turns =
            tail.source.kind === 'nucleotide' && a !== tail.backbone.at(-1) && b !== head.backbone[0];
          if (!turns) join(a, b, STIFFNESS.bond);
        }
      }
    } else {
      const [a, b] = [standIn(tail, ends[0]), standIn(head, ends[1])];
      const direct = a.name === ends[0].name && b.name === ends[1].name && tail.source.atoms.length > 1;
      join(a, b, direct ? STIFFNESS.bond : STIFFNESS.throughSideChains);
    }
  }
  if (links.length > 0)
    log.summary.push(`Kept ${counted(links.length, 'link')} with springs: ${listLinks(links)}.`);
  return [...springs.values()];
}
