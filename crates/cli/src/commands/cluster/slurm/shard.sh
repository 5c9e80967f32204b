#!/bin/sh
#SBATCH --job-name=@NAME@
#SBATCH --array=0-@LAST@
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=@THREADS@
#SBATCH --requeue
#SBATCH --signal=B:USR1@30
#SBATCH --output=shard-%a.log
#SBATCH --open-mode=append
# One shard of the job in job.json. Whenever it is started again, it goes on from its checkpoint.
set -u
program='@PROGRAM@'

"${GLEASON:-$program}" resume job.json --shard "$SLURM_ARRAY_TASK_ID/@SHARDS@" \
  --checkpoint "shard-$SLURM_ARRAY_TASK_ID.json" --threads "${SLURM_CPUS_PER_TASK:-1}" >/dev/null &
child=$!

# TERM comes with pre-emption, and USR1 shortly before the time limit. Both make the shard save and stop.
out_of_time=no
trap 'kill -TERM "$child" 2>/dev/null' TERM
trap 'out_of_time=yes; kill -TERM "$child" 2>/dev/null' USR1

# A signal ends `wait` before the child has ended.
wait "$child"
status=$?
while [ "$status" -gt 128 ] && kill -0 "$child" 2>/dev/null; do
  wait "$child"
  status=$?
done

# Slurm requeues a pre-empted task by itself, but not one that is out of time.
if [ "$out_of_time" = yes ] && [ "$status" -ge 3 ]; then
  scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
fi
exit "$status"
