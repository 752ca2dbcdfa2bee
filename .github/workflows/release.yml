# Tests and packages on each platform. A version's tag also drafts a release with the packages.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  archives:
    strategy:
      # One platform's failure must not end the others.
      fail-fast: false
      matrix:
        include:
          # Built on Debian 12, so that the command needs no C library as new as the runner's.
          - { runner: ubuntu-24.04, container: "rust:1-bookworm" }
          - { runner: ubuntu-24.04-arm, container: "rust:1-bookworm" }
          - { runner: macos-latest }
          - { runner: macos-15-intel }
          - { runner: windows-latest }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - if: matrix.container
        run: |
          apt-get update && apt-get install --yes cmake
          git config --global --add safe.directory "$PWD"
      - name: Check that the tag names the crates' version
        if: github.ref_type == 'tag'
        run: cargo pkgid --package replitour | grep "[#@]${GITHUB_REF_NAME#v}$"
      - run: cargo test --locked --workspace --no-fail-fast
      - run: bash .ci/package
      - run: bash .ci/package-c
      - uses: actions/upload-artifact@v6
        with:
          name: archives-${{ matrix.runner }}
          path: dist

  wheels:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: bash .ci/notices Cargo.toml --package replitour-python --features python >LICENSE-THIRD-PARTY
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --locked --out dist --target-dir target/wheel
          manylinux: auto
      - name: Build the source distribution, and from it
        if: matrix.runner == 'ubuntu-24.04'
        run: |
          pipx run maturin sdist --out sdist
          python -m pip wheel --no-deps --wheel-dir target/from-sdist sdist/*
          mv sdist/* dist
      - name: Test the wheel
        run: |
          python -m pip install dist/*.whl -r python/tests/requirements.txt
          python -m pytest -q
      - uses: actions/upload-artifact@v6
        with:
          name: wheel-${{ matrix.runner }}
          path: dist

  page:
    runs-on: ubuntu-24.04
    env:
      REPLITOUR_CHROMIUM: google-chrome
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: |
          rustup target add wasm32-unknown-unknown
          sudo apt-get update
          sudo apt-get install --yes poppler-utils
      - run: bash .ci/web
      - run: bash .ci/package-page
      - uses: actions/upload-artifact@v6
        with:
          name: page
          path: dist

  # The draft holds what passed, even if a platform failed. A person publishes it.
  draft:
    if: ${{ !cancelled() && github.ref_type == 'tag' }}
    needs: [archives, wheels, page]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - run: |
          sha256sum -- * | tee ../SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes -- * ../SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
