# shellcheck shell=sh
# Locks between runs of ./dev. A lock is a symbolic link to its holder's process id, since making one
# is atomic everywhere and macOS has no flock.

is_running() { kill -0 "$1" 2>/dev/null || ps -p "$1" >/dev/null 2>&1; }

# lock PATH: held until `unlock PATH`, or until this run ends.
lock() {
  mkdir -p "$(dirname "$1")" && [ -w "$(dirname "$1")" ] || fail "Cannot write to $(dirname "$1")."
  awaited=
  until ln -s $$ "$1" 2>/dev/null; do
    if ! holder=$(readlink "$1"); then
      # It was let go this instant, unless the file system has no links.
      ln -s $$ "$1.$$" || fail "Cannot make the lock $1."
      rm -f "$1.$$"
    elif [ "$holder" != $$ ] && is_running "$holder"; then
      [ "$awaited" = "$holder" ] || echo "Waiting for another ./dev, process $holder. If it is none, delete $1." >&2
      awaited=$holder
    elif mkdir "$1.$holder.stale" 2>/dev/null; then
      # Only one of those who wait clears a dead holder's lock, or it might clear the next one's too.
      [ "$(readlink "$1")" != "$holder" ] || rm -f "$1"
      rmdir "$1.$holder.stale"
      continue
    fi
    sleep 1
  done
  held=$1
  trap 'unlock "$held"' EXIT
}

unlock() { [ "$(readlink "$1")" != $$ ] || rm -f "$1"; }

# locked PATH COMMAND...
locked() {
  outer=${held:-} inner=$1 result=0
  shift
  lock "$inner"
  "$@" || result=$?
  unlock "$inner"
  held=${outer:-$inner}
  return "$result"
}
