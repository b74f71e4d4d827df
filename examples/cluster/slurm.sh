#!/usr/bin/env bash
# Runs a job under Slurm for as many allocations as it needs:  sbatch slurm.sh job.json results
# In an array, %a stands for the index of the task:  sbatch --array=1-8 slurm.sh job.json results-%a --seed %a
#SBATCH --ntasks=64
#SBATCH --time=24:00:00
#SBATCH --signal=TERM@300
#SBATCH --requeue
#SBATCH --open-mode=append
set -u
self=$SLURM_JOB_ID
if [ -n "${SLURM_ARRAY_TASK_ID:-}" ]; then
  # The job id of an array's last task also names the whole array.
  self=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID
  set -- "${@//%a/$SLURM_ARRAY_TASK_ID}"
fi
job=$1
folder=$2
shift 2

# Five minutes before the limit Slurm sends SIGTERM to the ranks, which write a checkpoint and stop.
messages=$(mktemp)
trap 'rm -f "$messages"' EXIT
if [ -e "$folder/pomace.checkpoint" ] || [ -e "$folder/batch.json" ] || [ -e "$folder/training.json" ]; then
  srun --mpi=pmix pomace resume "$folder"
else
  srun --mpi=pmix pomace run "$job" --out "$folder" "$@"
fi 2>&1 | tee "$messages"
status=${PIPESTATUS[0]}

# Only a stop asks for more time: a job that has failed would fail again. A signal within the optimizer of a fit
# ends a single task without a word, and with status 143.
if grep -q '^Stopped at .* To continue' "$messages" || { [ "$status" = 143 ] && [ "${SLURM_NTASKS:-1}" = 1 ]; }; then
  scontrol requeue "$self"
else
  exit "$status"
fi
