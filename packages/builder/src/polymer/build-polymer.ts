import { type AtomSpec, type SiteSpec, System } from '@pomace/core';
import type { Structure } from '@pomace/formats';
import { type BuildLog, listed } from '../build-log.ts';
import { distance } from '../geometry.ts';
import { resolveBreaks, selectChains, type Selection } from '../structure/chains.ts';
import { type Link, warnOfDropped } from '../structure/links/link.ts';
import { describeResidue } from '../structure/residues.ts';
import { atomTypes, type TypeOf } from './atom-types.ts';
import {
  backboneNames,
  dropIncomplete,
  hasPeptideBackbone,
  layOut,
  type ModelAtom,
  type ModelChain,
  type ModelResidue,
} from './layout.ts';
import type { PolymerRecipe } from './recipe.ts';
import { ownPlacements, rotamersOf } from './rotamers.ts';
import { summarise } from './summary.ts';
import { type Branch, rootBasis, walkResidue } from './walk.ts';

/** A system, and the residues of the structure behind it. */
export interface Polymer {
  readonly system: System;
  readonly chains: readonly ModelChain[];
  /** The covalent links between its residues, besides the bonds of its chains. */
  readonly links: readonly Link[];
}

/** In Å: longer than any covalent bond of a biomolecule. */
const UNBONDED_DISTANCE = 2.6;

export function buildPolymer(
  structure: Structure,
  selection: Selection,
  recipe: PolymerRecipe,
  log: BuildLog,
): Polymer {
  const selected = selectChains(structure, selection, log);
  const whole = dropIncomplete(selected.chains, recipe, log);
  const chains = layOut(resolveBreaks(whole, selection.splitBreaks ?? false, log), recipe, log);
  const rotatable = recipe.model === 'all-atom' && recipe.sideChains && hasPeptideBackbone(recipe);
  if (recipe.rotamers && !rotatable)
    log.warn('Rotamers are left out: they need all atoms, on the backbone N CA C.');
  const used = rotatable ? recipe : { ...recipe, rotamers: undefined };
  const typeOf = atomTypes(recipe.types);
  const unbonded: string[] = [];
  const system = new System({
    chains: chains.map((chain) => ({ sites: sitesOf(chain, used, typeOf, unbonded) })),
  });

  if (unbonded.length > 0)
    log.warn(
      `Atoms without a bond to the rest of their residue hang from the nearest atom: ${listed(unbonded)}.`,
    );
  const names = new Set(chains.flat().flatMap(({ backbone }) => backbone.map(({ name }) => name)));
  for (const name of recipe.locked) {
    if (!names.has(name) && !backboneNames(recipe).includes(name))
      log.warn(`${name} is no backbone atom, so locking it has no effect.`);
  }
  summarise(chains, system, used, log);
  const kept = new Set(whole.flat());
  const isInside = ({ ends }: Link): boolean => ends.every(({ residue }) => kept.has(residue));
  warnOfDropped(
    selected.links.filter((link) => !isInside(link)),
    'to what the model leaves out',
    log,
  );
  return { system, chains, links: selected.links.filter(isInside) };
}

function sitesOf(chain: ModelChain, recipe: PolymerRecipe, typeOf: TypeOf, unbonded: string[]): SiteSpec[] {
  const backbone = chain.flatMap((residue) => residue.backbone);
  const sites: SiteSpec[] = [];
  for (const residue of chain) {
    const { source, number } = residue;
    const label = (atom: ModelAtom): AtomSpec => ({
      id: atom.id,
      name: atom.name,
      type: typeOf(atom, source),
    });
    let sideChains: readonly (readonly Branch[])[] = [];
    if (residue.atoms.length > residue.backbone.length) {
      const roots = residue.backbone.map((_, offset) => rootBasis(backbone, sites.length + offset));
      const walk = walkResidue(residue, roots, recipe.bondLength);
      sideChains = walk.sideChains;
      for (const { atom, basis } of recipe.model === 'all-atom' ? walk.unbonded : []) {
        const gap = distance(atom.position, basis[2].position);
        if (gap > UNBONDED_DISTANCE)
          unbonded.push(`${atom.name} of ${describeResidue(source)} (${gap.toFixed(1)} Å)`);
      }
    }
    residue.backbone.forEach((atom, offset) => {
      const branches = sideChains.at(offset) ?? [];
      const states =
        recipe.rotamers && atom.name === 'CA'
          ? rotamersOf(residue, branches, recipe.rotamers)
          : { rotamers: [ownPlacements(residue, branches)], rotamer: 0 };
      const locked = recipe.locked.includes(atom.name) || (recipe.lockRings && liesInRing(residue, offset));
      sites.push({
        ...label(atom),
        residue: number,
        residueName: source.name,
        position: atom.position,
        ...(locked && { locked }),
        ...(branches.length > 0 && {
          sideChain: { atoms: branches.map((branch) => label(branch.atom)), ...states },
        }),
      });
    });
  }
  return sites;
}

/** The dihedral of a site turns about the bond to the site before it. */
function liesInRing({ source, backbone }: ModelResidue, offset: number): boolean {
  const bond = offset > 0 ? `${backbone[offset - 1].name} ${backbone[offset].name}` : '';
  return bond === "C4' C3'" || (bond === 'N CA' && source.parent === 'PRO');
}
