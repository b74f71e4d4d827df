import { type Keyword, keyword } from './keywords.ts';

function group(feature: string, names: string, off: readonly string[] = []): Record<string, Keyword<void>> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, keyword.unimplemented(feature, off)]));
}

const NEVER = ['0', '-1'];

/** Keywords that would change the result, so that to pass over them would mislead. */
export const unimplementedKeywords: object = {
  ...group('the rigid rotation of a chain', 'moverot', NEVER),
  ...group('the moves of clusters of chains', 'comcluster rotcluster', NEVER),
  ...group('configurational-bias regrowth', 'cbmc nmax_cbmc ntrial_cbmc', NEVER),
  ...group('biased Gaussian steps', 'movebias nmul_local', NEVER),
  ...group('trajectories in formats other than PDB', 'trjformat', ['pdb']),
};
