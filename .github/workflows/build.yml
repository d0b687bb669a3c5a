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
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - name: Install the programs that tests exchange files with
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends infernal hmmer mothur raxml mafft snakemake
      - run: npm test
      - run: npm run test:install
        if: runner.os == 'Linux'
      - name: Test the cluster workflow with the newest Snakemake too
        if: runner.os == 'Linux'
        run: |
          python3 -m venv "$RUNNER_TEMP/snakemake"
          "$RUNNER_TEMP/snakemake/bin/pip" install snakemake snakemake-executor-plugin-cluster-generic
          PATH="$RUNNER_TEMP/snakemake/bin:$PATH" npx vitest run test/resources/workflow.test.ts

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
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
          xvfb-run npx playwright test electron.spec
      - name: Smoke test
        if: runner.os != 'Linux'
        run: npx playwright test electron.spec
      - run: npm run make
      - name: Verify the signature of the app as it comes out of the zip and the disk image
        if: runner.os == 'macOS'
        run: |
          ditto -x -k out/make/zip/darwin/*/*.zip "$RUNNER_TEMP/zip"
          codesign --verify --deep --strict --verbose=2 "$RUNNER_TEMP"/zip/*.app
          hdiutil attach -readonly -nobrowse -mountpoint "$RUNNER_TEMP/image" out/make/*.dmg
          codesign --verify --deep --strict --verbose=2 "$RUNNER_TEMP"/image/*.app
          hdiutil detach "$RUNNER_TEMP/image"
      - uses: actions/upload-artifact@v4
        with:
          name: stemwise-${{ runner.os }}
          path: |
            out/make/*.AppImage
            out/make/*.dmg
            out/make/*.exe
            out/make/zip/**/*.zip
          if-no-files-found: error
