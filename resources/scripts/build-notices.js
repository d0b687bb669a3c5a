// Gathers the licences of the libraries and fonts that the build has taken in.
import { readFileSync, writeFileSync } from 'node:fs';
import { readJson } from './run.js';

/** The bundler lists code alone: these come in through style sheets, or as compiled kernels' support code. */
const UNLISTED = ['@fontsource-variable/inter', '@fontsource/jetbrains-mono', 'assemblyscript'];

export function buildNotices() {
  const bundled = ['node', 'renderer'].flatMap((part) => readJson('dist', part, 'licences.json'));
  const unlisted = UNLISTED.map((name) => {
    const { version, license } = readJson('node_modules', name, 'package.json');
    return { name, version, identifier: license, text: readFileSync(`node_modules/${name}/LICENSE`, 'utf8') };
  });
  const notices = [...bundled, ...unlisted].map(({ name, version, identifier = 'see below', text = '' }) =>
    `${name} ${version} (${identifier})\n\n${text}`.trim(),
  );
  const heading = 'Stemwise includes the following libraries and fonts, each under its own licence.';
  writeFileSync(
    'dist/THIRD-PARTY-NOTICES.txt',
    `${[heading, ...new Set(notices.sort())].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`,
  );
}
