#!/usr/bin/env bash
# Runs a command on another release of Node, which it installs into a throw-away folder:
# conda-forge's build where micromamba is on the PATH, and otherwise the copy on npm.
# For example: scripts/with-node.sh 24 npm test
set -euo pipefail
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

if command -v micromamba >/dev/null; then
  micromamba create -y -q -p "$folder/conda" --override-channels -c conda-forge "nodejs=$1" >&2
  node=$folder/conda/bin/node
else
  package=node-$(node -p 'process.platform + "-" + process.arch')
  npm install --prefix "$folder" --no-save --ignore-scripts --no-audit --no-fund "$package@$1" >&2
  node=$folder/node_modules/$package/bin/node
fi

# Node alone goes on the PATH: conda's folder also holds an openssl, which would hide the system's.
mkdir "$folder/bin"
ln -s "$node" "$folder/bin/node"
export PATH="$folder/bin:$PATH"
node --version | grep "^v$1" >&2
shift
"$@"
