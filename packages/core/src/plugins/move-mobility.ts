// What several moves change together, from what each declares.
import type { Chain, System } from '../model/system.ts';
import { hasCoordinate } from '../model/bonded-coordinates.ts';
import type { MoveChanges } from './move.ts';

export const SITE_COORDINATES = ['bonds', 'angles', 'dihedrals', 'lockedDihedrals', 'rotamers'] as const;
export type SiteCoordinate = (typeof SITE_COORDINATES)[number];

/** Columns by site or by chain, with 1 where some move changes the thing. */
export interface Mobility extends Readonly<Record<SiteCoordinate, Uint8Array>> {
  /** The sites that are displaced by changes of bonds, angles or dihedrals. */
  readonly displaced: Uint8Array;
  /** Those displaced by changes of angles or dihedrals, which give their bonds other directions. */
  readonly swung: Uint8Array;
  /** The chains that are translated or turned by themselves, and as parts of clusters. */
  readonly translated: Uint8Array;
  readonly turned: Uint8Array;
  readonly translatedInClusters: Uint8Array;
  readonly turnedInClusters: Uint8Array;
}

/** The sites that have a coordinate. */
export function sitesWith(system: System, coordinate: SiteCoordinate): number[] {
  const has = {
    bonds: (site: number) => hasCoordinate(system, site, 'bond'),
    angles: (site: number) => hasCoordinate(system, site, 'angle'),
    dihedrals: (site: number) => !system.siteLocked[site] && hasCoordinate(system, site, 'dihedral'),
    lockedDihedrals: (site: number) => system.siteLocked[site] && hasCoordinate(system, site, 'dihedral'),
    rotamers: (site: number) => system.siteRotamerCount[site] > 1,
  }[coordinate];
  const sites: number[] = [];
  for (let site = 0; site < system.siteCount; site++) if (has(site)) sites.push(site);
  return sites;
}

function picked<Item>(items: readonly Item[], choice: boolean | ((item: Item) => boolean) = false): Item[] {
  return items.filter((item) => (typeof choice === 'function' ? choice(item) : choice));
}

/** Marks the sites of a chain that lie in any range. Ranges overlap widely, so each site is visited once. */
function markRanges(chain: Chain, { ranges }: MoveChanges, columns: readonly Uint8Array[]): void {
  const whole = chain.end - chain.start > 1 ? [[chain.start, chain.end] as const] : [];
  let reached = chain.start;
  for (const [start, end] of [...(ranges?.(chain) ?? whole)].sort(([a], [b]) => a - b)) {
    for (const column of columns) column.fill(1, Math.max(start, reached), Math.min(end, chain.end));
    reached = Math.max(reached, end);
  }
}

export function mobilityOf(system: System, declarations: readonly MoveChanges[]): Mobility {
  const { chains, siteCount } = system;
  const bySite = (): Uint8Array => new Uint8Array(siteCount);
  const byChain = (): Uint8Array => new Uint8Array(chains.length);
  const mobility: Mobility = {
    bonds: bySite(),
    angles: bySite(),
    dihedrals: bySite(),
    lockedDihedrals: bySite(),
    rotamers: bySite(),
    displaced: bySite(),
    swung: bySite(),
    translated: byChain(),
    turned: byChain(),
    translatedInClusters: byChain(),
    turnedInClusters: byChain(),
  };
  for (const coordinate of SITE_COORDINATES) {
    const sites = sitesWith(system, coordinate);
    for (const changes of declarations)
      for (const site of picked(sites, changes[coordinate])) mobility[coordinate][site] = 1;
  }
  for (const changes of declarations) {
    const swings = changes.angles || changes.dihedrals || changes.lockedDihedrals;
    const columns = swings ? [mobility.displaced, mobility.swung] : [mobility.displaced];
    if (swings || changes.bonds) for (const chain of chains) markRanges(chain, changes, columns);
    const [translated, turned] =
      changes.clusters && chains.length > 1
        ? [mobility.translatedInClusters, mobility.turnedInClusters]
        : [mobility.translated, mobility.turned];
    for (const { index } of picked(chains, changes.positions)) translated[index] = 1;
    for (const { index } of picked(chains, changes.orientations)) turned[index] = 1;
  }
  return mobility;
}
