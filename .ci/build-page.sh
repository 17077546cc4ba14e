#!/usr/bin/env bash
# Builds the page's program for Trunk, which has no step for cutting one into parts that load separately.
set -euo pipefail

profile=${PAGE_PROFILE:-release}
built="${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/$profile"
parts="$built/page-parts"

# The splitter follows the linker's relocations to see what each part uses.
cargo rustc --locked --profile "$profile" --target wasm32-unknown-unknown --no-default-features --features web \
  --bin page -- -Clink-arg=--emit-relocs
rm -rf "$parts"
wasm-split-cli --out-name page "$built/page.wasm" "$parts"
# The later parts link to the first by exports that wasm-bindgen would otherwise drop.
wasm-bindgen --target web --no-typescript --keep-lld-exports --remove-name-section --out-dir "$parts" "$parts/page.wasm"

cp "$parts"/{page_bg,chunk_*,split_*}.wasm "$TRUNK_STAGING_DIR"
# Some hosts hide a file whose name starts with an underscore, and some lack the content type that streaming needs.
sed 's/instantiateStreaming(src,/instantiate(await (await src).arrayBuffer(),/' "$parts/__wasm_split.js" >"$TRUNK_STAGING_DIR/parts.js"
sed -E '/^import /s/__wasm_split\.js/parts.js/' "$parts/page.js" >"$TRUNK_STAGING_DIR/page.js"
