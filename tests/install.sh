#!/usr/bin/env bash
# The command must install and run away from the checkout: from its packaged crate, and from a git URL.
set -euo pipefail
cd "$(dirname "$0")/.."

# A folder of its own, since this may be another compiler than the one that builds the site.
export CARGO_TARGET_DIR=$PWD/target/install CARGO_PROFILE_DEV_OPT_LEVEL=0
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cargo package --locked --quiet --no-verify --allow-dirty --target-dir "$scratch"
tar -xzf "$scratch"/package/resilience-*.crate -C "$scratch"
crate=$(echo "$scratch"/resilience-*/)
git -C "$crate" init --quiet
git -C "$crate" add --all
git -C "$crate" -c user.name=test -c user.email=test@example.invalid commit --quiet --message "As packaged"

cd "$scratch"
source=(--git "file://$crate")
cargo=$(command -v cargo)
if [[ $cargo -ef /usr/bin/cargo || $cargo == */debian-rust/cargo ]]; then
  echo "Debian 12's cargo cannot fetch from git, so this installs from the folder instead."
  source=(--path "$crate")
fi
cargo install --locked --quiet --debug --root installed "${source[@]}"
rm -rf "$crate"
installed/bin/resilience annuity --paths 16 | grep "the reserve is £248,301" >/dev/null
echo "The packaged crate installs, and runs on its own."
