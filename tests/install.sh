#!/usr/bin/env bash
# The command must install and run away from the checkout: from its packaged crate, and from a git URL.
set -euo pipefail
cd "$(dirname "$0")/.."

# Dependencies are built once, and shared with the other tests.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cargo package --locked --quiet --no-verify --allow-dirty --target-dir "$scratch"
tar -xzf "$scratch"/package/resilience-*.crate -C "$scratch"
crate=$(echo "$scratch"/resilience-*/)
git -C "$crate" init --quiet
git -C "$crate" add --all
git -C "$crate" -c user.name=test -c user.email=test@example.invalid commit --quiet --message "As packaged"

cd "$scratch"
# The git library in Debian's cargo cannot fetch, so git itself does.
CARGO_NET_GIT_FETCH_WITH_CLI=true cargo install --locked --quiet --debug --root installed --git "file://$crate"
rm -rf "$crate"
installed/bin/resilience check | grep -q "None differs without a reason"
echo "The packaged crate installs from a git URL, and runs on its own."
