/** What the page's script is told of a viewer. */
export interface Scene {
  readonly atoms: readonly { readonly label: string; readonly colour: string; readonly backbone: boolean }[];
  readonly bonds: readonly (readonly [number, number])[];
  readonly movies: readonly { readonly name: string; readonly frames: readonly PackedFrame[] }[];
}

export interface PackedFrame {
  readonly label: string;
  /** In base 64: x, y and z of each atom as little-endian integers of 16 bits, which count this unit. */
  readonly positions: string;
  readonly unit: number;
}
