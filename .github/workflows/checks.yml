# Each job calls one script of .ci, which CONTRIBUTING.md describes. The corpus, the regression cases and the programs
# written against earlier releases are outside the repository, so their checks have no job.
name: checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  # Pinned, because warnings are errors and each release of Clippy adds some.
  RUST: 1.95.0

jobs:
  script:
    name: ${{ matrix.name }}
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { script: tests, name: Tests }
          - { script: lint, name: Lints and documentation }
          - { script: features, name: Features }
          - { script: minimal, name: Tests without a heap }
          - { script: package, name: Packages }
          - { script: portable, name: "Oldest Rust, Windows and macOS" }
          - { script: fuzz, name: Fuzz targets }
          - { script: c, name: C library }
          - { script: python, name: Python wheel }
          - { script: optimized, name: Optimized build }
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUST" --profile minimal --component clippy,rustfmt && rustup default "$RUST"
      # These scripts take actionlint and the oldest Rust from conda-forge.
      - if: matrix.script == 'lint' || matrix.script == 'portable'
        uses: mamba-org/setup-micromamba@v2
      - run: bash .ci/${{ matrix.script }}

  conformance:
    name: W3C XML conformance suite
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUST" --profile minimal && rustup default "$RUST"
      - run: curl --fail --location https://www.w3.org/XML/Test/xmlts20130923.tar.gz | tar -xz -C "$RUNNER_TEMP"
        shell: bash
      - run: bash .ci/conformance "$RUNNER_TEMP/xmlconf"

  firmware:
    name: Firmware under QEMU
    runs-on: ubuntu-latest
    # The budgets of flash and RAM hold for Debian 12's cross toolchain.
    container: rust:1.95-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/firmware
