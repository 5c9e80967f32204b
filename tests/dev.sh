#!/bin/sh
# Runs ./dev twice at once in a scratch checkout, with stand-ins for its tools. As on macOS, the
# environment has no activation script.
set -eu

fail() {
  printf 'dev test: %s\n' "$1" >&2
  exit 1
}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/bin" "$scratch/checkout"
cp -R dev scripts environment.yml Cargo.lock "$scratch/checkout"
cd "$scratch/checkout"

# Each stand-in logs when its work begins and ends.
cat >../bin/micromamba <<'END'
#!/bin/sh
echo 'install' >>../log; sleep 0.5; mkdir -p "$4/bin"; echo 'installed' >>../log
END
cat >../bin/trunk <<'END'
#!/bin/sh
if [ "$1" = --version ]; then sed -n 's/^ *- trunk=/trunk /p' environment.yml; exit; fi
echo "$1" >>../log; sleep 1.2; echo 'built' >>../log
END
printf '#!/bin/sh\n' >../bin/cargo
chmod +x ../bin/*
export PATH="$scratch/bin:$PATH" XDG_CACHE_HOME="$scratch/cache"

# A run that was killed has left its lock.
mkdir target
ln -s "$(sh -c 'echo $$')" target/dist.lock

./dev build 2>../errors &
first=$!
./dev build 2>>../errors || fail "the second run failed: $(cat ../errors)"
wait "$first" || fail "the first run failed: $(cat ../errors)"

order=$(tr '\n' ' ' <../log)
[ "$order" = 'install installed build built build built ' ] || fail "the runs did not take turns: $order"
[ -z "$(find "$scratch" -name '*.lock*' ! -name Cargo.lock)" ] || fail "a lock was left behind"
echo "dev test: passed"
