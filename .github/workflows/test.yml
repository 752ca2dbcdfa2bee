# The checks of .ci/run that need no public instances, and the tests on each platform.
name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      # One platform's failure must not end the others.
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: cargo test --locked --workspace --no-fail-fast
      - name: Test the Python package
        if: ${{ !cancelled() }}
        run: |
          python -m pip install . -r python/tests/requirements.txt
          python -m pytest -q

  check:
    name: ${{ matrix.name }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - name: lint
            run: bash .ci/lint
          - name: page
            run: |
              rustup target add wasm32-unknown-unknown
              sudo apt-get update && sudo apt-get install --yes poppler-utils
              REPLITOUR_CHROMIUM=google-chrome bash .ci/web
          - name: C
            run: |
              sudo apt-get update && sudo apt-get install --yes valgrind
              bash .ci/c
          - name: released surface
            run: |
              cargo install --locked cargo-semver-checks
              bash .ci/surface
          - name: oldest Rust
            run: |
              version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
              rustup toolchain install --profile minimal "$version"
              cargo "+$version" check --locked --workspace
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
        with:
          # The released surface is read from the history.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: ${{ matrix.run }}
