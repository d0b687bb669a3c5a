import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'renderer',
  base: './',
  logLevel: 'warn',
  plugins: [svelte({ configFile: false })],
  // The content security policy forbids the code that the usual build generates at run time.
  resolve: { alias: { msgpackr: 'msgpackr/index-no-eval' } },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    license: { fileName: 'licences.json' },
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
    rolldownOptions: { experimental: { lazyBarrel: true }, checks: { pluginTimings: false } },
  },
});
