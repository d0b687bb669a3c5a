import { MakerBase, type MakerOptions } from '@electron-forge/maker-base';
import { MakerZIP } from '@electron-forge/maker-zip';
import { FusesPlugin } from '@electron-forge/plugin-fuses';
import type { ForgeConfig, ForgePlatform } from '@electron-forge/shared-types';
import { FuseV1Options, FuseVersion } from '@electron/fuses';
import { Platform, archFromString, build } from 'electron-builder';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { APP_ID, DOCUMENT_TYPE, EXECUTABLE, ICON, INSTALLERS } from './installers.config.ts';
import lock from './package-lock.json' with { type: 'json' };

/** The packages that cannot be bundled, with their own dependencies. */
const RUNTIME_PACKAGES = Object.entries(lock.packages).flatMap(([path, entry]) =>
  path && !('dev' in entry) ? [path] : [],
);
const SHIPPED = [
  'package.json',
  'LICENSE',
  ...['node', 'preload', 'renderer', 'icons/stemwise.png', 'THIRD-PARTY-NOTICES.txt'].map(
    (name) => `dist/${name}`,
  ),
  'resources/references',
  'resources/examples',
  ...RUNTIME_PACKAGES,
].map((path) => `/${path}/`);

/** Hands the packaged app to electron-builder, for an AppImage, a disk image or an NSIS installer. */
class InstallerMaker extends MakerBase<object> {
  name = 'installer';
  defaultPlatforms: ForgePlatform[] = ['linux', 'darwin', 'win32'];

  override isSupportedOnCurrentPlatform(): boolean {
    return true;
  }

  override make({ dir, makeDir, appName, targetPlatform, targetArch }: MakerOptions): Promise<string[]> {
    return build({
      prepackaged: targetPlatform === 'darwin' ? join(dir, `${appName}.app`) : dir,
      targets: Platform.fromString(targetPlatform).createTarget(undefined, archFromString(targetArch)),
      config: { ...INSTALLERS, directories: { output: makeDir } },
      publish: 'never',
    });
  }
}

/**
 * The packager renames the app and rewrites its Info.plist after the fuses are set and signed. macOS calls a
 * downloaded app with a broken signature damaged, so the finished app is signed again, with no identity.
 */
function signAdHoc(folder: string): void {
  const apps = readdirSync(folder).filter((name) => name.endsWith('.app'));
  for (const app of apps.map((name) => join(folder, name))) {
    execFileSync('codesign', ['--force', '--deep', '--sign', '-', app]);
    execFileSync('codesign', ['--verify', '--deep', '--strict', app]);
  }
}

const config: ForgeConfig = {
  packagerConfig: {
    appBundleId: APP_ID,
    appCategoryType: 'public.app-category.education',
    executableName: EXECUTABLE,
    icon: ICON,
    // Worker threads do not reliably start from inside an archive.
    asar: false,
    prune: false,
    ignore: (path) => !SHIPPED.some((kept) => kept.startsWith(`${path}/`) || path.startsWith(kept)),
    // A folder of Electron's release archives, for packaging without a download.
    electronZipDir: process.env.ELECTRON_ZIP_DIR,
    extendInfo: {
      CFBundleDocumentTypes: [
        {
          CFBundleTypeName: DOCUMENT_TYPE.name,
          CFBundleTypeExtensions: DOCUMENT_TYPE.extensions,
          CFBundleTypeRole: 'Editor',
        },
      ],
    },
  },
  // There is no native module to rebuild.
  rebuildConfig: { onlyModules: [] },
  hooks: {
    async postPackage(_, { platform, outputPaths }) {
      if (platform === 'darwin') outputPaths.forEach(signAdHoc);
    },
  },
  makers: [new InstallerMaker(), new MakerZIP()],
  plugins: [
    new FusesPlugin({
      version: FuseVersion.V1,
      [FuseV1Options.RunAsNode]: false,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
      [FuseV1Options.EnableNodeCliInspectArguments]: false,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
    }),
  ],
};

export default config;
