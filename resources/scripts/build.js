// Builds the named parts, or all of them: node resources/scripts/build.js [kernels] [node] [renderer] …
import { build } from 'vite';
import { buildIcons } from './build-icons.js';
import { buildKernels } from './build-kernels.js';
import { buildNotices } from './build-notices.js';
import { run } from './run.js';

const parts = {
  kernels: buildKernels,
  node: () => build({ configFile: 'vite.node.config.ts' }),
  renderer: () => build({ configFile: 'vite.renderer.config.ts' }),
  preload: () => build({ configFile: 'vite.preload.config.ts' }),
  types: () => run('node', 'node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'),
  icons: buildIcons,
  notices: buildNotices,
};

const wanted = process.argv.slice(2);
for (const [name, buildPart] of Object.entries(parts)) {
  if (wanted.length === 0 || wanted.includes(name)) await buildPart();
}
