#!/bin/sh
# Submits the shards and their merge. Options, such as --partition=NAME or --time=12:00:00, go to
# sbatch for both; --array is for the shards alone. After a failure or scancel, run it again: nothing
# that was saved is counted twice.
set -eu
cd -- "$(dirname -- "$0")"

# Slurm refuses two ways of asking for memory, so the default gives way to any other.
memory=--mem=2G
[ -z "${SBATCH_MEM_PER_NODE:-}${SBATCH_MEM_PER_CPU:-}${SBATCH_MEM_PER_GPU:-}" ] || memory=
for option in "$@"; do
  case $option in --mem | --mem=* | --mem-per-*) memory= ;; esac
done
set -- ${memory:+"$memory"} "$@"

array=$(sbatch --parsable "$@" shard.sh)
array=${array%%;*}

unset SBATCH_ARRAY_INX
is_indices=no
for option in "$@"; do
  shift
  case $is_indices:$option in
    yes:*) is_indices=no ;;
    no:--array | no:-a) is_indices=yes ;;
    no:--array=* | no:-a?*) ;;
    *) set -- "$@" "$option" ;;
  esac
done
# With afterany the merge also runs after a failure, and then names the missing shards.
merge=$(sbatch --parsable "$@" --cpus-per-task=1 --dependency="afterany:$array" merge.sh)
printf 'Shards: job %s\nMerge: job %s\nThe result will be in %s/result.txt\n' "$array" "${merge%%;*}" "$PWD"
