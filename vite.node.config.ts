import { defineConfig } from 'vite';

/** Everything that runs under Node, as one flat folder so that entries find each other by name. */
export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  // The usual build looks for a native add-on, which a bundle cannot hold.
  resolve: { alias: { msgpackr: 'msgpackr/index-no-eval' } },
  // These two read their own data files at run time, so they cannot be bundled.
  ssr: { noExternal: true, external: ['pdfkit', '@resvg/resvg-wasm', 'electron'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    license: { fileName: 'licences.json' },
    rolldownOptions: {
      input: {
        cli: 'cli/main.ts',
        core: 'core/index.ts',
        'align-worker': 'engine/align/worker.ts',
        'browser-engine': 'cli/host/engine-process.ts',
        desktop: 'electron/main.ts',
        'desktop-engine': 'electron/engine-process.ts',
      },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
