#!/bin/sh
#SBATCH --job-name=@NAME@-merge
#SBATCH --ntasks=1
#SBATCH --requeue
#SBATCH --output=merge.log
#SBATCH --open-mode=append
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

draft=$(mktemp .gleason-XXXXXX) || exit 2
trap 'rm -f "$draft"' EXIT

# Takes the status of the merge that has written the draft, and the file for it.
# A result replaces only one that this script wrote, which it knows by its checksum. A refused merge replaces nothing.
publish() {
  status=$1 result=$2
  [ -s "$draft" ] || return "$status"
  if [ -s "$result" ] && ! grep -qsxF "$(cksum <"$result")" .result-sums; then
    echo "error: $result is not as this script left it, so it is not replaced; move it, and run merge.sh again" >&2
    return 2
  fi
  cksum <"$draft" >>.result-sums && cat "$draft" >"$result" || return 2
  return "$status"
}

merge --checkpoint merged.json >"$draft"
publish $? result.txt
[ $? -ne 2 ] || exit 2
merge --json >"$draft" 2>/dev/null
publish $? result.json
