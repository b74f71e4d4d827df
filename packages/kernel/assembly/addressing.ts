// Finds things within the regions of the memory map.
import { atomCount, LEVELS, QUAD, quads, siteAtoms, siteCount } from './memory.generated';

export function levelAt(level: i32): usize {
  return load<usize>(4 * level, LEVELS);
}

/** The address of an atom's x in the mirror of the "before" frame. */
export function mirrored(atom: i32): usize {
  return quads + QUAD * (atom >> 2) + 4 * (atom & 3);
}

export function atomOf(site: i32): i32 {
  return siteCount == atomCount ? site : load<i32>(siteAtoms + 4 * site);
}
