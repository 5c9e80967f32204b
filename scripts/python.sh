#!/bin/sh
# Tests or lints the Python package. Run it through ./dev test or ./dev lint, which provide the tools.
set -eu
target=$(mkdir -p "${CARGO_TARGET_DIR:-target}" && cd "${CARGO_TARGET_DIR:-target}" && pwd)
export PYTHONDONTWRITEBYTECODE=1

case "$1" in
  lint)
    cd crates/python
    ruff format --check --no-cache --config pyproject.toml . ../../scripts/bench/*.py ../../checker
    ruff check --no-cache --config pyproject.toml . ../../scripts/bench/*.py ../../checker
    mypy --cache-dir "$target/mypy"
    mypy --cache-dir "$target/mypy" --strict ../../checker
    ;;
  test)
    # With the whole workspace the features are those of the Rust tests, so the core is not compiled again.
    cargo build --locked --workspace --lib --features gleason-python/extension
    rm -rf "$target/python"
    cp -R crates/python/python "$target/python"
    library=$target/debug/lib_native.so
    [ -e "$library" ] || library=$target/debug/lib_native.dylib
    cp "$library" "$target/python/gleason/_native.abi3.so"
    export PYTHONPATH="$target/python"
    shift
    python -m pytest -q -p no:cacheprovider crates/python/tests --ignore crates/python/tests/slow "$@"
    ;;
  slow)
    # On the package that `test` has built.
    PYTHONPATH="$target/python" python -m pytest -q -p no:cacheprovider crates/python/tests/slow
    ;;
esac
