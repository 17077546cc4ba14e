#!/usr/bin/env bash
# Makes what others take away, in build/: the site as a zip, and the core as an npm package.
set -euo pipefail

version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
rm -rf build
mkdir -p build/package

cargo build --locked --profile fast --target wasm32-unknown-unknown --no-default-features --features worker --bin module
wasm-bindgen --target web --no-typescript --out-dir build/package "${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/fast/module.wasm"
cp static/module/*.js static/module/*.d.ts LICENSE build/package
cp docs/programs.md build/package/README.md
sed "s/VERSION/$version/" static/module/package.json >build/package/package.json

(cd dist && zip -qrX ../build/resilience-site.zip .)
zip -qjX build/resilience-site.zip docs/hosting.md LICENSE
