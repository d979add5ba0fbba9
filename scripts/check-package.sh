#!/usr/bin/env bash
# Installs the committed tree outside the checkout, from `npm pack` and from a git URL. Each time,
# an ordinary user runs the packaged example, and a TypeScript program imports the engine.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
chmod 755 "$scratch"

ordinary() {
  if [ "$(id -u)" = 0 ]; then setpriv --reuid 65534 --regid 65534 --clear-groups "$@"; else "$@"; fi
}

try() {
  mkdir "$scratch/$1" && cd "$scratch/$1"
  echo '{ "private": true }' >package.json
  npm install --no-audit --no-fund --loglevel error "$2"

  mkdir -m 777 user
  ordinary env -u DATABASE_URL -u TAILWATCH_HOME HOME="$PWD/user" \
    node_modules/.bin/tailwatch run node_modules/tailwatch/examples | tee output
  test -s "$(sed -n 's/^Report: //p' output)"

  cat >use.mts <<'TS'
import { unconditionalCoverage } from 'tailwatch';
const { statistic } = unconditionalCoverage(new Array<boolean>(250).fill(false), 0.01);
if (statistic.toFixed(4) !== '5.0252') throw new Error(`Kupiec gave ${statistic}`);
// @ts-expect-error The types are there, and are not `any`.
const wrong: string = statistic;
TS
  "$project/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.mts
  node use.mjs
}

tarball=$(cd "$project" && npm pack --silent --pack-destination "$scratch" | tail -n 1)
try packed "$scratch/$tarball"
try cloned "git+file://$project"
