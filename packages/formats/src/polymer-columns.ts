/** The columns of each section of a `.pol` file, under the names that the files use. */
export const POLYMER_COLUMNS = {
  backbone: ['back', 'ia', 'type', 'itype', 'aa', 'iaa', 'ch', 'x', 'y', 'z', 'tomove'],
  rotamers: ['back', 'ch', 'rot', 'at', 'b1', 'b2', 'b3', 'ia', 'type', 'itype', 'ang', 'dih', 'r'],
  sidechains: ['back', 'ch', 'irot'],
} as const;
