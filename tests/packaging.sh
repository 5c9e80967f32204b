#!/bin/sh
# Installs the last commit as a user would, from a clone and from the packaged crates, outside the checkout.
set -eu
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git clone --quiet . "$scratch/clone"
cd "$scratch"
export CARGO_TARGET_DIR="$scratch/target"

# install ROOT SOURCE...
install() {
  root=$1
  shift
  # Speed is not what is tested here.
  cargo install --quiet --debug --config profile.dev.package.gleason-core.opt-level=0 --root "$root" "$@"
  "$root/bin/gleason" weights eqr:23 --json | grep -q '"count": "759"'
}

install from-git --git "file://$scratch/clone" gleason-cli

# install_python ROOT SOURCE
install_python() {
  python -m venv "$1"
  "$1/bin/pip" install --quiet "$2"
  "$1/bin/python" -c 'import gleason; assert gleason.Code("eqr:23").weight_distribution()[8] == 759'
  test -s "$1"/lib/python*/site-packages/gleason/_native.pyi
}

export MATURIN_PEP517_ARGS='--profile dev'
maturin build --quiet --manifest-path clone/crates/python/Cargo.toml --out wheels
install_python from-wheel wheels/gleason-*-abi3-*.whl
install_python from-git-url "git+file://$scratch/clone#subdirectory=crates/python"

(cd clone && cargo package --quiet --locked --no-verify -p gleason-core -p gleason-files -p gleason-cli)
rm -rf clone
for crate in core files cli; do
  mkdir "$crate"
  tar -xzf target/package/gleason-"$crate"-*.crate -C "$crate" --strip-components=1
  test -s "$crate/LICENSE-MIT"
  test -s "$crate/LICENSE-APACHE"
done
install from-crates --path cli --config "patch.crates-io.gleason-core.path='$scratch/core'" \
  --config "patch.crates-io.gleason-files.path='$scratch/files'"
echo "packaging test: passed"
