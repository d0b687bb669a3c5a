// Builds the named parts, or all of them: node resources/scripts/build.js [kernels] [node] [renderer]
import { build } from 'vite';
import { buildKernels } from './build-kernels.js';

const parts = {
  kernels: buildKernels,
  node: () => build({ configFile: 'vite.node.config.ts' }),
  renderer: () => build({ configFile: 'vite.renderer.config.ts' }),
};

const wanted = process.argv.slice(2);
for (const [name, buildPart] of Object.entries(parts)) {
  if (wanted.length === 0 || wanted.includes(name)) await buildPart();
}
