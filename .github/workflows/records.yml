name: Records

# `pull_request_target` takes this file from the base branch, where `pull_request` would take the
# sender's. So nothing of the sender's may ever be built or run here: it is only read as data.
on:
  pull_request_target:
    paths: ["suites/catalogue/**"]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git python3
      - uses: actions/checkout@v4
        with:
          path: base
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/checkout@v4
        with:
          repository: ahmedkheiri/CoSPLib
          path: cosplib
          fetch-depth: 0
          persist-credentials: false
      - name: Build the validator of the base branch
        run: |
          git -C cosplib checkout 1bf6b9b
          cd base
          scripts/install-packages
          cmake --preset release
          cmake --build --preset release --target trackbench_cli
      - name: Check the records
        env:
          SENT: ${{ github.event.pull_request.head.sha }}
          TRACKBENCH_COSPLIB: ../cosplib
        run: |
          git -C base fetch origin "$SENT"
          fork=$(git -C base merge-base HEAD "$SENT")
          git -C base worktree add --detach ../sent "$SENT"
          cd sent
          ../base/scripts/check-records.py ../base/build/release/trackbench "$fork"
