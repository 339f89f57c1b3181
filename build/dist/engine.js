// Copies the engine, its packages and its Node into an app.
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs'
import { basename, join, relative, sep } from 'node:path'
import { bundledNode, root } from '../bundled-node.js'
import { engineDependencies, withDependencies } from './packages.js'

const cudaPackage = '@tensorflow/tfjs-node-gpu'
const ours = new RegExp(`^${process.platform}[-_](${process.arch}|universal)\\b`)
const platformName = /^(linux(musl)?|darwin|win32|freebsd|android)[-_](x64|arm64|arm|ia32|universal)\b/

/** Source maps, types and the sources of native code are never read when Likeness runs. */
const unneeded = /\.(map|d\.[cm]?ts|md|c|cc|cpp|h|hpp|gypi?|o|a)$|_test\.js$/i

function wanted(file) {
  const name = basename(file)
  if (/^(licen[sc]e|copying|notice)/i.test(name)) return true
  return !unneeded.test(name) && name !== '.bin' && (!platformName.test(name) || ours.test(name))
}

function copyPackage(path, to) {
  const from = join(root, path)
  // A package's own packages are copied only if the lock file says that they are needed.
  const filter = (file) => wanted(file) && !relative(from, file).split(sep).includes('node_modules')
  cpSync(from, join(to, path), { recursive: true, dereference: true, filter })
}

/** Returns the folders of the packages that it copied. */
export function copyEngine(to, cuda) {
  const library = join(root, 'node_modules', cudaPackage, 'deps', 'lib')
  if (cuda && !(existsSync(library) && readdirSync(library).length > 0)) {
    throw new Error(
      `${cudaPackage} is not installed with its library. Run npm ci on Linux, with access to its download.`,
    )
  }
  const names = [...engineDependencies.filter((name) => name !== 'node'), ...(cuda ? [cudaPackage] : [])]
  const packages = withDependencies(names)
  for (const path of packages) copyPackage(path, to)

  const parts = [
    'package.json',
    'LICENSE',
    'out/engine',
    'out/renderer',
    'out/participant',
    'build/likeness.js',
    'build/bundled-node.js',
  ]
  for (const part of parts)
    cpSync(join(root, part), join(to, part), {
      recursive: true,
      filter: (file) => wanted(file) && !/_(cuda|tensorrt)\./.test(file),
    })
  const node = join('node_modules', 'node', 'bin', basename(bundledNode()))
  cpSync(bundledNode(), join(to, node), { dereference: true })

  // The `likeness` command, for scripts.
  if (process.platform === 'win32')
    writeFileSync(join(to, 'likeness.cmd'), `@"%~dp0${node}" "%~dp0build\\likeness.js" %*\r\n`)
  else {
    const script = `#!/bin/sh\nhere=$(dirname "$(readlink -f "$0")")\nexec "$here/${node}" "$here/build/likeness.js" "$@"\n`
    writeFileSync(join(to, 'likeness'), script, { mode: 0o755 })
  }
  return packages
}
