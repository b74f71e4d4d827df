// In a large system a step mostly waits for memory. Loads that are made together wait together, so this asks early
// for what later loops would ask for one thing after another.
import { mirrored } from './addressing';
import { DOUBLES, doubleStride, frameBytes, groups, places, PRELOADED } from './memory.generated';

/** For an atom that is about to move. */
// prettier-ignore
export function preloadAtom(atom: i32): void {
  const x = DOUBLES + 8 * atom, y = x + doubleStride, z = y + doubleStride, mirror = inline.always(mirrored(atom)), frame = frameBytes;
  const before = load<i32>(x) | load<i32>(y) | load<i32>(z) | load<i32>(mirror);
  const after = load<i32>(x + frame) | load<i32>(y + frame) | load<i32>(z + frame) | load<i32>(mirror + frame);
  store<i32>(PRELOADED, before | after | load<i32>(groups + 4 * atom) | load<i32>(places + 8 * atom));
}
