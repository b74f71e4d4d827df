/** What the environment says of the MPI job that this process was started in. */
export interface Launch {
  readonly size: number;
  /** The libraries that can speak to this launcher, in the order to try them. */
  readonly libraries: readonly string[];
}

const OPEN_MPI = ['libmpi.so.40', 'libmpi.40.dylib'];
/** Intel MPI, MVAPICH and Cray MPICH share MPICH's binary interface. */
const MPICH = ['libmpich.so.12', 'libmpi.so.12', 'libmpi.12.dylib'];

/** Nothing, unless a launcher has started this process as one of several. */
export function launchOf(environment: NodeJS.ProcessEnv): Launch | undefined {
  const { OMPI_COMM_WORLD_SIZE, PMI_SIZE, PMIX_RANK, SLURM_STEP_NUM_TASKS, POMACE_MPI } = environment;
  const [size, libraries] = OMPI_COMM_WORLD_SIZE
    ? [OMPI_COMM_WORLD_SIZE, OPEN_MPI]
    : PMI_SIZE
      ? [PMI_SIZE, [...MPICH, ...OPEN_MPI]]
      : [PMIX_RANK && SLURM_STEP_NUM_TASKS, [...OPEN_MPI, ...MPICH]];
  if (POMACE_MPI === 'off' || !(Number(size) > 1)) return undefined;
  return { size: Number(size), libraries: POMACE_MPI ? [POMACE_MPI] : libraries };
}
