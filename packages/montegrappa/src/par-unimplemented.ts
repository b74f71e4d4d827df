import { type Keyword, keyword } from './keywords.ts';

function group(feature: string, names: string, off: readonly string[] = []): Record<string, Keyword<void>> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, keyword.unimplemented(feature, off)]));
}

const NEVER = ['0', '-1'];

/** Keywords that would change the result, so that to pass over them would mislead. */
export const unimplementedKeywords: object = {
  ...group('the fitting of potentials', 'op_minim', ['none']),
  ...group('the fitting of potentials', 'record_native', ['0']),
  ...group(
    'the fitting of potentials',
    'op_file op_deltat op_itermax op_print op_step op_T op_emin op_emax op_wait op_rw op_r0 op_stop',
  ),
  ...group('the rigid rotation of a chain', 'moverot', NEVER),
  ...group('the moves of clusters of chains', 'comcluster rotcluster', NEVER),
  ...group('configurational-bias regrowth', 'cbmc nmax_cbmc ntrial_cbmc', NEVER),
  ...group('biased Gaussian steps', 'movebias nmul_local', NEVER),
  ...group('trajectories in formats other than PDB', 'trjformat', ['pdb']),
  ...group('the tuning of move widths', 'tune', ['0']),
};
