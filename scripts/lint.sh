#!/bin/sh
# Every static check. Run it as ./dev lint, which provides the tools.
set -eu

cargo fmt --all --check
cargo clippy --locked --workspace --all-targets --features gleason-python/extension -- -D warnings
# The worker's `threads` feature is left out: it compiles only with the flags of build-engine.sh.
cargo clippy --locked -p gleason-page -p gleason-worker --all-targets --target wasm32-unknown-unknown -- -D warnings
npm run --silent lint
sh scripts/python.sh lint
shellcheck -x dev .ci/run scripts/*.sh tests/*.sh fuzz/run.sh crates/cli/src/commands/cluster/slurm/*.sh
actionlint .github/workflows/*.yml
