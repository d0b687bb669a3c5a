// Installs what `npm test` needs and this machine lacks: npm packages, a browser and, where it can, other aligners.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { attempt, installPackages, run } from './run.js';

/** Debian's packages of the programs that tests exchange files with, and a program of each. */
const PEERS = {
  infernal: 'cmalign',
  hmmer: 'hmmalign',
  mothur: 'mothur',
  raxml: 'raxmlHPC',
  mafft: 'mafft',
  snakemake: 'snakemake',
};

const isOnPath = (program) =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));
const isRoot = process.getuid?.() === 0;
// Ubuntu's chromium package is only a pointer to a snap.
const isDebian = attempt('grep', ['-qx', 'ID=debian', '/etc/os-release'], { stdio: 'ignore' });
let listed = false;

function aptInstall(names) {
  if (names.length === 0 || !isRoot || !isOnPath('apt-get')) return;
  console.error(`Installing ${names.join(', ')}…`);
  const options = {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    stdio: ['ignore', 'ignore', 2],
  };
  listed ||= attempt('apt-get', ['update', '-qq'], options);
  attempt('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...names], options);
}

installPackages();

// The tests cost a third less in the headless shell than in the whole browser.
const hasShell = () => process.env.CHROMIUM !== undefined || isOnPath('chromium-headless-shell');
const hasChromium = () => hasShell() || isOnPath('chromium');
if (!hasShell() && isDebian) aptInstall(['chromium-headless-shell']);
if (!hasChromium() && isDebian) aptInstall(['chromium']);
if (!hasChromium())
  run(
    'node',
    'node_modules/playwright/cli.js',
    'install',
    ...(isRoot ? ['--with-deps'] : []),
    '--only-shell',
    'chromium',
  );

const missingPeers = () => Object.keys(PEERS).filter((name) => !isOnPath(PEERS[name]));
aptInstall(missingPeers());
if (missingPeers().length > 0)
  console.error(`Tests that need these will be skipped: ${missingPeers().join(', ')}.`);
