import { type Keyword, keyword } from './keywords.ts';

function group(feature: string, names: string, off: readonly string[] = []): Record<string, Keyword<void>> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, keyword.unimplemented(feature, off)]));
}

const NEVER = ['0', '-1'];

/** Keywords that would change the result, so that to pass over them would mislead. */
export const unimplementedKeywords: object = {
  ...group('simulated tempering', 'stempering', ['0']),
  ...group(
    'simulated tempering',
    `st_method st_nstep st_preamble st_nprint st_ntemp st_temperatures st_debug st_nsadj st_emin st_emax st_ebin
     st_anneal st_lp_new st_lpthresh st_hthresh st_keepall st_nkeepold st_sumoldhisto st_ttarget st_printpdb
     st_tfile st_thefile`,
  ),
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
