import { InputError } from '../errors.ts';
import { type Conformation, DEGREE } from './conformation.ts';
import { type IndexLists, packLists } from './index-lists.ts';
import type { Placement, SiteSpec } from './system-spec.ts';
import type { System } from './system.ts';

/** Builds side chains from the backbone, and knows which ones a change of the backbone affects. */
export class SideChains {
  /** For each site c, the sites whose side chain depends on sites both before c and from c on. */
  readonly acrossCut: IndexLists;
  /** For each site, the later sites whose side chain is built on an atom of its own side chain. */
  readonly dependants: IndexLists;
  private readonly siteAtom: Int32Array;
  private readonly firstPlacement: Int32Array;
  private readonly basis: Int32Array;
  /** For each placement, the atom's coordinates in the orthonormal frame of its basis. */
  private readonly local: Float64Array;

  constructor(system: System, sites: readonly SiteSpec[]) {
    const { siteCount, siteAtom, atomSite } = system;
    const basis: number[] = [];
    const local: number[] = [];
    const lowest = new Int32Array(siteCount).map((_, site) => site);
    const highest = lowest.slice();
    const supports = new Map<number, Set<number>>();
    this.siteAtom = siteAtom;
    this.firstPlacement = new Int32Array(siteCount);

    sites.forEach(({ sideChain }, site) => {
      this.firstPlacement[site] = basis.length;
      for (const rotamer of sideChain?.rotamers ?? []) {
        rotamer.forEach((placement, index) => {
          for (const atom of basisAtoms(system, siteAtom[site] + 1 + index, placement)) {
            const other = atomSite[atom];
            const borrowed = other !== site && atom !== siteAtom[other];
            if (borrowed) supports.set(site, (supports.get(site) ?? new Set<number>()).add(other));
            lowest[site] = Math.min(lowest[site], borrowed ? lowest[other] : other);
            highest[site] = Math.max(highest[site], borrowed ? highest[other] : other);
            basis.push(atom);
          }
          const [angle, dihedral] = [placement.angle * DEGREE, placement.dihedral * DEGREE];
          const across = placement.length * Math.sin(angle);
          local.push(
            -placement.length * Math.cos(angle),
            across * Math.cos(dihedral),
            across * Math.sin(dihedral),
          );
        });
      }
    });

    this.basis = Int32Array.from(basis);
    this.local = Float64Array.from(local);
    this.acrossCut = packLists(siteCount + 1, (add) => {
      for (let site = 0; site < siteCount; site++) {
        for (let cut = lowest[site] + 1; cut <= highest[site]; cut++) add(cut, site);
      }
    });
    this.dependants = packLists(siteCount, (add) => {
      for (const [site, others] of supports) for (const other of others) add(other, site);
    });
  }

  /** Places the side chain of a site. False if three basis atoms lie in a line, which defines no position. */
  place(conformation: Conformation, site: number): boolean {
    const { x, y, z } = conformation;
    const { basis, local } = this;
    const first = this.siteAtom[site] + 1;
    const end = this.siteAtom[site + 1];
    let at = this.firstPlacement[site] + 3 * conformation.rotamers[site] * (end - first);
    // prettier-ignore
    for (let atom = first; atom < end; atom++, at += 3) {
      const a = basis[at], b = basis[at + 1], c = basis[at + 2];
      const ux = x[b] - x[a], uy = y[b] - y[a], uz = z[b] - z[a];
      const vx = x[c] - x[b], vy = y[c] - y[b], vz = z[c] - z[b];
      const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
      const axisSquared = vx * vx + vy * vy + vz * vz;
      const normalSquared = nx * nx + ny * ny + nz * nz;
      if (!(normalSquared > 1e-24 * axisSquared * axisSquared)) return false;
      const perAxis = 1 / Math.sqrt(axisSquared), perNormal = 1 / Math.sqrt(normalSquared);
      const along = local[at] * perAxis, within = local[at + 1] * perAxis * perNormal, out = local[at + 2] * perNormal;
      x[atom] = x[c] + (along * vx + within * (ny * vz - nz * vy) + out * nx);
      y[atom] = y[c] + (along * vy + within * (nz * vx - nx * vz) + out * ny);
      z[atom] = z[c] + (along * vz + within * (nx * vy - ny * vx) + out * nz);
    }
    return true;
  }
}

function basisAtoms(system: System, atom: number, { basis }: Placement): number[] {
  const { atomSite, siteAtom, siteChain } = system;
  const refuse = (reason: string): never => {
    throw new InputError(
      `Side-chain ${system.describeAtom(atom)} has the basis ${basis.join(' ')}, ${reason}.`,
      {
        cure: 'Use three different atoms of its chain: backbone atoms, or side-chain atoms that come before it.',
      },
    );
  };
  if (new Set(basis).size < 3) refuse('which names an atom twice');
  return basis.map((id) => {
    if (!system.hasAtom(id)) refuse(`but no atom has the id ${id}`);
    const other = system.atomOf(id);
    if (siteChain[atomSite[other]] !== siteChain[atomSite[atom]])
      refuse(`but atom ${id} is in another chain`);
    if (other >= atom && other !== siteAtom[atomSite[other]])
      refuse(`but atom ${id} is not placed before it`);
    return other;
  });
}
