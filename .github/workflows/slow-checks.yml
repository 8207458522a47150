name: Slow checks

on:
  schedule:
    - cron: "0 4 * * 1" # Weekly, since libraries and packages change even when the code does not.
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --privileged # Isolating a solver and entering a fresh Debian both need namespaces.
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        part: [tests, each-file, fuzzers, wheels, honest-solvers, current-libraries, packages, fresh-debian]
    steps:
      - name: Install what the next steps need
        run: apt-get update && apt-get install -y --no-install-recommends bzip2 ca-certificates git
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: scripts/install-test-programs
      - run: scripts/slow-checks ${{ matrix.part }}
      - name: Keep the inputs on which a fuzzer failed
        if: failure() && matrix.part == 'fuzzers'
        uses: actions/upload-artifact@v4
        with:
          name: fuzzer-findings
          path: |
            build/fuzz/findings
            build/fuzz/*.log
