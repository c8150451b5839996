#!/usr/bin/env bash
# One shard of a benchmark run, as a task of a Slurm job array. From the checkout:
#
#   ./dualflow --version                       # builds once, before the tasks start
#   sbatch --wait scripts/bench.slurm runs/big oracle --data DIR --instance planar1000
#   ./dualflow merge runs/big/shard-* --out runs/big/all
#
# `sbatch --array=1-N` sets the number of shards. A task that is killed and requeued resumes.
#
#SBATCH --job-name=dualflow
#SBATCH --array=1-4
#SBATCH --nodes=1
#SBATCH --exclusive
#SBATCH --requeue
#SBATCH --time=02:00:00
#SBATCH --output=slurm-%A_%a.out
set -euo pipefail

folder=${1:?usage: sbatch scripts/bench.slurm FOLDER [arguments of dualflow bench]}
shift
# To run one shard again, as with --array=3, set DUALFLOW_SHARDS to the whole run's number.
shards=${DUALFLOW_SHARDS:-$SLURM_ARRAY_TASK_COUNT}

exec ./dualflow bench --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --out "$folder/shard-$SLURM_ARRAY_TASK_ID" --resume "$@"
