# Checks every floor, marks findings on their lines, and sums up what a pull request does to the design.
# Copy this file to .github/workflows/ and review.sh to .github/. Then set two repository variables:
# SLAB_GIT, the address of the Git repository that holds slab, and SLAB_REV, the commit of it to use.
name: Floors

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    env:
      SLAB_GIT: ${{ vars.SLAB_GIT }}
      SLAB_REV: ${{ vars.SLAB_REV }}
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0

      - uses: actions/cache@v5
        id: cache
        with:
          path: ~/.cargo/bin/slab
          key: slab-${{ runner.os }}-${{ vars.SLAB_REV }}

      - name: Install slab
        if: steps.cache.outputs.cache-hit != 'true'
        run: cargo install --locked --git "$SLAB_GIT" --rev "$SLAB_REV" slab-lang

      - name: Say what the change does to the design
        if: github.event_name == 'pull_request'
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: bash .github/review.sh "$BASE" >> "$GITHUB_STEP_SUMMARY"

      - name: Check the floors
        run: slab check . --format github
