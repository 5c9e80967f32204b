#!/bin/sh
# Trunk's post-build hook: builds the engine with threads and SIMD into the site's engine/ folder.
# The flags are here and not in .cargo/config.toml, where they would reach the page's own module too.
set -eu

target="${CARGO_TARGET_DIR:-target}/engine"
out="$TRUNK_STAGING_DIR/engine"

flags="-Ctarget-feature=+atomics,+bulk-memory,+simd128 -Zlocation-detail=file -Zfmt-debug=none"
for arg in --shared-memory --import-memory --max-memory=1073741824 \
  --export=__wasm_init_tls --export=__tls_size --export=__tls_align --export=__tls_base; do
  flags="$flags -Clink-arg=$arg"
done

# Most of the engine parses and reports, and inlining that freely adds a sixth to the download.
# What is marked #[inline(always)], as the kernels are, is not affected.
# inlining CRATE THRESHOLD THRESHOLD_WITH_HINT
inlining() {
  echo "profile.engine.package.$1.rustflags=['-Cllvm-args=-inline-threshold=$2 -inlinehint-threshold=$3']"
}

# Atomics need a standard library built with them, which stable Cargo does only with RUSTC_BOOTSTRAP.
RUSTC_BOOTSTRAP=1 RUSTFLAGS=$flags cargo build --locked --profile engine -p gleason-engine --features threads \
  --target wasm32-unknown-unknown --target-dir "$target" -Zbuild-std=std,panic_abort \
  -Zbuild-std-features=optimize_for_size -Zprofile-rustflags \
  --config "$(inlining gleason-core 10 50)" --config "$(inlining gleason-engine 5 5)"
# wasm-opt, where there is one, needs the functions' names.
names=$(command -v wasm-opt >/dev/null || echo --remove-name-section)
wasm-bindgen --target web --no-typescript ${names:+"$names"} --out-name engine --out-dir "$out" \
  "$target/wasm32-unknown-unknown/engine/gleason_engine.wasm"

# Like functions side by side compress better. This also drops the names.
if [ -z "$names" ]; then
  wasm-opt --duplicate-function-elimination --reorder-functions-by-name "$out/engine_bg.wasm" -o "$out/engine_bg.wasm"
  # The page has no inner loops, so it can be shrunk too.
  page="$TRUNK_STAGING_DIR/gleason-page_bg.wasm"
  wasm-opt --no-inline='*' -Oz --reorder-functions-by-name "$page" -o "$page"
fi

# Without its link arguments the build still passes, and the threads silently share nothing.
grep -q 'maximum:16384,shared:true' "$out/engine.js" || {
  echo "The engine's memory is not shared: check the link arguments in $0." >&2
  exit 1
}

# www/worker.js makes the memory, so that it can try smaller ones.
needed=$(sed -n 's/.*initial:\([0-9]*\),maximum:16384.*/\1/p' "$out/engine.js")
[ "$needed" -le "$(sed -n 's/^const INITIAL_PAGES = \([0-9]*\);/\1/p' www/worker.js)" ] || {
  echo "The engine starts with $needed pages of memory: raise INITIAL_PAGES in www/worker.js." >&2
  exit 1
}
