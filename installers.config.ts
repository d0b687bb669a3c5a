import type { Configuration } from 'electron-builder';

export const APP_ID = 'org.stemwise.app';
export const EXECUTABLE = 'stemwise';
export const ICON = 'dist/icons/stemwise';

/** Stemwise edits Stockholm files. It opens FASTA too, but does not claim it from other programs. */
export const DOCUMENT_TYPE = {
  name: 'Stockholm alignment',
  extensions: ['sto', 'stk', 'stockholm'],
  mimeType: 'text/x-stockholm',
};

/** electron-builder's configuration. The installers are made from the app as Forge has packaged it: see forge.config.ts. */
export const INSTALLERS = {
  appId: APP_ID,
  executableName: EXECUTABLE,
  artifactName: '${name}-${version}-${os}-${arch}.${ext}',
  publish: null,
  fileAssociations: DOCUMENT_TYPE.extensions.map((ext) => ({
    ext,
    name: DOCUMENT_TYPE.name,
    mimeType: DOCUMENT_TYPE.mimeType,
    role: 'Editor',
  })),
  linux: { target: ['AppImage'], icon: `${ICON}.png`, category: 'Science;Biology' },
  // The app is signed already, and must go into the image unchanged.
  mac: { target: ['dmg'], icon: `${ICON}.icns`, identity: null },
  win: { target: ['nsis'], icon: `${ICON}.ico` },
  // File associations need an installation for all users.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
} satisfies Configuration;
