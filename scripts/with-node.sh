#!/usr/bin/env bash
# Runs a command on another release of Node, which it installs from npm into a throw-away folder.
# For example: scripts/with-node.sh 24 npm test
set -euo pipefail
package=node-$(node -p 'process.platform + "-" + process.arch')
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

npm install --prefix "$folder" --no-save --ignore-scripts --no-audit --no-fund "$package@$1" >&2
export PATH="$folder/node_modules/$package/bin:$PATH"
node --version | grep "^v$1" >&2
shift
"$@"
