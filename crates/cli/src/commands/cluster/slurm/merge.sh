#!/bin/sh
#SBATCH --job-name=@NAME@-merge
#SBATCH --ntasks=1
#SBATCH --requeue
#SBATCH --output=merge.log
# Joins the shards into result.txt and result.json, and into merged.json for the page.
# It may also be run by hand in this folder, at any time, to see what is known so far.
set -u
program='@PROGRAM@'

# The names go through a pipe, since there can be more of them than a command line holds.
merge() {
  for file in shard-*.json; do
    if [ -e "$file" ]; then echo "$file"; fi
  done | "${GLEASON:-$program}" merge job.json --list - "$@"
}

merge --json >result.json 2>/dev/null
merge --checkpoint merged.json >result.txt
