import { defineConfig } from 'vite';

/** A sandboxed preload script must be one CommonJS file. */
export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  build: {
    outDir: 'dist/preload',
    lib: { entry: 'electron/preload.ts', formats: ['cjs'], fileName: 'preload' },
    rolldownOptions: { external: ['electron'] },
  },
});
