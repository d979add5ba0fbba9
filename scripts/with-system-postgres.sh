#!/usr/bin/env bash
# Runs a command with DATABASE_URL set to a throw-away cluster of Debian's PostgreSQL, as a login
# that is not a superuser. For example: scripts/with-system-postgres.sh npm test
set -euo pipefail
bin=$(ls -d /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
folder=$(mktemp -d)
owner() {
  if [ "$(id -u)" = 0 ]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi
}
[ "$(id -u)" != 0 ] || chown postgres "$folder"
trap 'owner "$bin/pg_ctl" stop -s -m immediate -D "$folder/data"; rm -rf "$folder"' EXIT

owner "$bin/initdb" -D "$folder/data" -U postgres -A trust -E UTF8 --no-sync >/dev/null
owner "$bin/pg_ctl" start -s -w -D "$folder/data" -l "$folder/log" \
  -o "-c listen_addresses= -c unix_socket_directories=$folder -c fsync=off"
"$bin/psql" -q -h "$folder" -U postgres \
  -c 'CREATE ROLE tailwatch LOGIN CREATEDB CREATEROLE' -c 'CREATE DATABASE tailwatch OWNER tailwatch'
"$bin/postgres" --version >&2
DATABASE_URL="postgresql://tailwatch@localhost/tailwatch?host=$folder" "$@"
