#!/bin/sh
# Trunk's build hook: builds the engine with threads and SIMD into the site's engine/ folder.
# The flags are here and not in .cargo/config.toml, where they would reach the page's own module too.
set -eu

target="${CARGO_TARGET_DIR:-target}/engine"
out="$TRUNK_STAGING_DIR/engine"

flags="-Ctarget-feature=+atomics,+bulk-memory,+simd128"
# The inner loops are inlined by hand. Inlining and unrolling all other code too would only lengthen a first visit.
flags="$flags -Cllvm-args=-inline-threshold=40 -Cllvm-args=-inlinehint-threshold=150 -Cllvm-args=-unroll-runtime=false"
for arg in --shared-memory --import-memory --max-memory=1073741824 \
  --export=__wasm_init_tls --export=__tls_size --export=__tls_align --export=__tls_base; do
  flags="$flags -Clink-arg=$arg"
done

# Atomics need a standard library built with them, which stable Cargo does only with RUSTC_BOOTSTRAP.
RUSTC_BOOTSTRAP=1 RUSTFLAGS=$flags cargo build --locked --profile engine -p gleason-worker --features threads \
  --target wasm32-unknown-unknown --target-dir "$target" -Zbuild-std=std,panic_abort
wasm-bindgen --target web --no-typescript --remove-name-section --out-name engine --out-dir "$out" \
  "$target/wasm32-unknown-unknown/engine/gleason_worker.wasm"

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
