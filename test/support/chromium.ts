import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The headless shell comes first: the whole browser spends seconds on each test, drawing a toolbar unseen. */
const onPath = ['chromium-headless-shell', 'chromium']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path));

/** The Chromium that `CHROMIUM` names or that is on the path; else Playwright's own. */
export const LAUNCH_OPTIONS = {
  executablePath: process.env.CHROMIUM ?? onPath,
  // WebGL in software, so that pictures do not depend on the graphics card.
  args: ['--disable-gpu', '--enable-unsafe-swiftshader', '--disable-quic'],
};
