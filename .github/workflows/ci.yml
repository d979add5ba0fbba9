name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's packages. On Ubuntu, Chromium comes only as a snap.
    container:
      image: node:20-bookworm
      # The crash drill kills processes, and something must reap their orphans.
      options: --init
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      # The package check clones this checkout, which belongs to another user.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
