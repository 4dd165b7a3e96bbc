# A tag such as v0.1.0 makes a draft release, with the program and a VS Code extension that carries it for each system.
# Run by hand, it makes the same files as artifacts, and no release.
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
  version:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - name: Compare the versions of the tag, the crate and the extension
        run: |
          crate=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml | head -n 1)
          test "$crate" = "$(jq -r .version editors/vscode/package.json)"
          test "$GITHUB_REF_TYPE" != tag || test "$GITHUB_REF_NAME" = "v$crate"

  build:
    needs: version
    strategy:
      fail-fast: false
      matrix:
        include:
          # Linked with the C runtime, which a new Windows lacks.
          - os: windows-latest
            rust: x86_64-pc-windows-msvc
            name: win32-x64
            ending: .exe
            flags: -C target-feature=+crt-static
          - { os: macos-latest, rust: aarch64-apple-darwin, name: darwin-arm64 }
          - { os: macos-latest, rust: x86_64-apple-darwin, name: darwin-x64, cross: true }
          # The program needs a C library as new as its builder's, so it is built in an old system.
          - { os: ubuntu-latest, container: "buildpack-deps:jammy", rust: x86_64-unknown-linux-gnu, name: linux-x64 }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    env:
      NAME: slab-${{ matrix.name }}
      PROGRAM: target/${{ matrix.rust }}/dist/slab${{ matrix.ending }}
      RUSTFLAGS: ${{ matrix.flags }}
    steps:
      - uses: actions/checkout@v6
      - uses: dtolnay/rust-toolchain@stable
        with:
          targets: ${{ matrix.rust }}
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - name: Run the tests
        if: ${{ !matrix.cross }}
        run: cargo test --locked
      - name: Build the program
        run: cargo build --profile dist --locked --target ${{ matrix.rust }}
      - name: Design the examples with it
        if: ${{ !matrix.cross }}
        run: '"$PROGRAM" check examples'
      # In an archive the program keeps its name, and its right to be run.
      - name: Pack it with the manual and the examples
        run: |
          mkdir release "$NAME"
          cp -R "$PROGRAM" README.md docs examples "$NAME"
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "release/$NAME.zip" "$NAME"
          else
            tar -czf "release/$NAME.tar.gz" "$NAME"
          fi
      - name: Package the extension
        working-directory: editors/vscode
        run: |
          npm ci --ignore-scripts
          npm run package -- --target ${{ matrix.name }} --program "../../$PROGRAM" --out "../../release/$NAME.vsix"
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.name }}
          path: release/*
          if-no-files-found: error

  publish:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - run: |
          sha256sum slab-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" slab-* SHA256SUMS --repo "$GITHUB_REPOSITORY" --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
