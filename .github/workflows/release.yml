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
  package:
    strategy:
      fail-fast: false
      matrix:
        # Old Linux runners, so that the command needs no recent C library.
        runner: [ubuntu-22.04, ubuntu-22.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Check that the tag names the crates' version
        if: github.ref_type == 'tag'
        run: cargo pkgid --package replitour | grep "[#@]${GITHUB_REF_NAME#v}$"
      - run: cargo test --locked --workspace
      - run: bash .ci/package
      - run: bash .ci/package-c
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --locked --out dist --target-dir target/wheel
          manylinux: auto
      - name: Build the source distribution, and from it
        if: matrix.runner == 'ubuntu-22.04'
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
          name: ${{ matrix.runner }}
          path: dist

  page:
    runs-on: ubuntu-latest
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

  draft:
    if: github.ref_type == 'tag'
    needs: [package, page]
    runs-on: ubuntu-latest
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
