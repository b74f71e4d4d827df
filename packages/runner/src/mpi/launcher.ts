type Environment = Readonly<Record<string, string | undefined>>;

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
export function launchOf(environment: Environment): Launch | undefined {
  const { OMPI_COMM_WORLD_SIZE, PMI_SIZE, PMIX_RANK, SLURM_STEP_NUM_TASKS, POMACE_MPI } = environment;
  const [size, libraries] = OMPI_COMM_WORLD_SIZE
    ? [OMPI_COMM_WORLD_SIZE, OPEN_MPI]
    : PMI_SIZE
      ? [PMI_SIZE, [...MPICH, ...OPEN_MPI]]
      : [PMIX_RANK && SLURM_STEP_NUM_TASKS, [...OPEN_MPI, ...MPICH]];
  if (POMACE_MPI === 'off' || !(Number(size) > 1)) return undefined;
  return { size: Number(size), libraries: POMACE_MPI ? [POMACE_MPI] : libraries };
}

/** If `srun` has started this process as one of several that cannot speak to each other, what to do about it. */
export function unlinkedTasks(environment: Environment): string | undefined {
  const { SLURM_STEP_NUM_TASKS, SLURM_PTY_PORT, POMACE_MPI } = environment;
  const linked = ['OMPI_COMM_WORLD_SIZE', 'PMI_SIZE', 'PMIX_RANK'].some((name) => environment[name]);
  // A shell that "srun --pty" has opened passes these variables on to all that is typed into it.
  if (linked || SLURM_PTY_PORT || POMACE_MPI === 'off' || !(Number(SLURM_STEP_NUM_TASKS) > 1))
    return undefined;
  return (
    `srun has started ${SLURM_STEP_NUM_TASKS} tasks without MPI, so each runs the whole job by itself. ` +
    'To share the job among them, use "srun --mpi=pmix", or --mpi=pmi2 with MPICH. ' +
    'To run separate jobs, give each its own --out and set POMACE_MPI=off.'
  );
}
