# A tag such as v0.1.0 makes a draft release, with the program and a VS Code extension that carries it for each system.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        include:
          - { os: windows-latest, rust: x86_64-pc-windows-msvc, name: win32-x64, ending: .exe }
          - { os: macos-latest, rust: aarch64-apple-darwin, name: darwin-arm64 }
          - { os: macos-latest, rust: x86_64-apple-darwin, name: darwin-x64 }
          - { os: ubuntu-22.04, rust: x86_64-unknown-linux-gnu, name: linux-x64 }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: dtolnay/rust-toolchain@stable
        with:
          targets: ${{ matrix.rust }}
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Build the program
        run: |
          cargo build --release --locked --target ${{ matrix.rust }}
          mkdir release
          cp target/${{ matrix.rust }}/release/slab${{ matrix.ending }} release/slab-${{ matrix.name }}${{ matrix.ending }}
      - name: Design the examples with it
        if: matrix.name != 'darwin-x64'
        run: release/slab-${{ matrix.name }}${{ matrix.ending }} check examples
      - name: Package the extension
        working-directory: editors/vscode
        run: |
          npm ci --ignore-scripts
          npm run package -- --target ${{ matrix.name }} --out ../../release/slab-${{ matrix.name }}.vsix \
            --program ../../release/slab-${{ matrix.name }}${{ matrix.ending }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: release/*

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: release
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" release/* --repo "$GITHUB_REPOSITORY" --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
