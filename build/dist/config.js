// The electron-builder configuration. Signing needs nothing here: electron-builder signs when CSC_LINK and
// CSC_KEY_PASSWORD are set, and notarises when APPLE_ID, APPLE_APP_SPECIFIC_PASSWORD and APPLE_TEAM_ID are.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root } from '../bundled-node.js'

function electron() {
  // LIKENESS_ELECTRON names a program that stands in for the download.
  const standIn = process.env.LIKENESS_ELECTRON
  if (standIn) {
    const asNode = { encoding: 'utf8', env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } }
    return {
      electronDist: dirname(standIn),
      electronVersion: execFileSync(standIn, ['-p', 'process.versions.electron'], asNode).trim(),
    }
  }
  return { electronVersion: JSON.parse(readFileSync(join(root, 'node_modules/electron/package.json'), 'utf8')).version }
}

export function configOf({ out, cuda, afterPack }) {
  const runtime = electron()
  const { GITHUB_SERVER_URL, GITHUB_REPOSITORY, LIKENESS_HOMEPAGE, LIKENESS_MAINTAINER } = process.env
  return {
    ...runtime,
    afterPack,
    appId: 'org.likeness.app',
    copyright: 'MIT licence',
    directories: { output: out, buildResources: 'artwork' },
    files: ['out/**', 'package.json'],
    npmRebuild: false,
    electronLanguages: ['en', 'en-US', 'en-GB'],
    artifactName: `Likeness${cuda ? '-CUDA' : ''}-\${version}-\${os}-\${arch}.\${ext}`,
    // A Debian package must name a home page.
    extraMetadata: {
      homepage:
        LIKENESS_HOMEPAGE ??
        (GITHUB_REPOSITORY ? `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}` : 'https://example.invalid'),
    },
    fileAssociations: [
      { ext: 'likeness', name: 'Likeness project', mimeType: 'application/x-likeness', role: 'Editor' },
    ],
    electronFuses: {
      runAsNode: false,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      enableEmbeddedAsarIntegrityValidation: true,
      onlyLoadAppFromAsar: true,
      // This fuse came with Electron 29. Cookie encryption stays off: there are no cookies, and macOS would ask for
      // the keychain.
      ...(parseInt(runtime.electronVersion) >= 29 && { grantFileProtocolExtraPrivileges: false }),
      resetAdHocDarwinSignature: !process.env.CSC_LINK,
    },

    // Native files are those of the computer that builds, so each architecture is built on its own.
    win: { target: [{ target: 'nsis', arch: [process.arch] }], signExts: ['.node', '.dll'] },
    nsis: { oneClick: false, perMachine: false, allowToChangeInstallationDirectory: true },
    mac: {
      target: [{ target: 'dmg', arch: [process.arch] }],
      category: 'public.app-category.education',
      hardenedRuntime: true,
      entitlements: join(import.meta.dirname, 'entitlements.plist'),
      entitlementsInherit: join(import.meta.dirname, 'entitlements.plist'),
      extendInfo: {
        NSLocalNetworkUsageDescription: 'Participants at other computers in the lab take part in your studies.',
      },
    },
    linux: {
      target: ['AppImage', 'deb'],
      executableName: 'likeness-app',
      category: 'Science',
      synopsis: 'A lab for similarity spaces and languages',
      maintainer: LIKENESS_MAINTAINER ?? 'The Likeness contributors <maintainer@example.invalid>',
    },
    deb: { fpm: ['--conflicts', cuda ? 'likeness' : 'likeness-cuda'] },
  }
}
