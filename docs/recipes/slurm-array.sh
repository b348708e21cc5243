#!/usr/bin/env bash
# sbatch --array=1-SHARDS slurm-array.sh ARGS... runs `urprender ARGS...`, one shard to a task.
#SBATCH --job-name=urprender
#SBATCH --requeue
set -euo pipefail
# A task that is requeued goes on where it stopped.
exec urprender --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" \
    --jobs "${SLURM_CPUS_PER_TASK:-1}" --skip-existing --keep-going "$@"
