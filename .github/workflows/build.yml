name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - name: Install the programs that tests exchange files with
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends infernal hmmer mothur raxml mafft snakemake
      - run: npm test
      - run: npm run test:install

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    env:
      # Without this the smoke test would pass by skipping itself if the binary were missing.
      STEMWISE_REQUIRE_ELECTRON: '1'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22, cache: npm }
      - run: npm ci
      - run: node node_modules/electron/install.js
      - name: Smoke test, under a virtual display
        if: runner.os == 'Linux'
        run: |
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
          xvfb-run npx playwright test electron
      - name: Smoke test
        if: runner.os != 'Linux'
        run: npx playwright test electron
      - run: npm run make
      - uses: actions/upload-artifact@v4
        with:
          name: stemwise-${{ runner.os }}
          path: |
            out/make/*.AppImage
            out/make/*.dmg
            out/make/*.exe
            out/make/zip/**/*.zip
          if-no-files-found: error
