// Installs and builds, each only when something has changed. It starts on the machine's own Node, with nothing
// installed, and prints only to standard error so that a command's output stays clean.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { bundledNode, root } from './bundled-node.js'

const sources = [
  'src-main',
  'src-preload',
  'src-renderer',
  'resources',
  'docs',
  'build',
  'electron.vite.config.ts',
  'tsconfig.json',
  'package-lock.json',
]

function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options })
  if (status === 0) return
  console.error(`Setting up failed at: ${command} ${args.join(' ')}${error ? ` (${error.message})` : ''}`)
  process.exit(1)
}

function filesIn(path) {
  if (!existsSync(path) || /(generated|node_modules)$/.test(path)) return []
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(join(path, name)))
    : [path]
}

function fingerprint(paths) {
  const hash = createHash('sha256')
  for (const file of paths.flatMap((path) => filesIn(join(root, path))))
    hash.update(file.slice(root.length)).update(readFileSync(file))
  return hash.digest('hex')
}

const isStamped = (stamp, value) => existsSync(stamp) && readFileSync(stamp, 'utf8') === value

const installed = join(root, 'node_modules', '.likeness-installed')
const locked = fingerprint(['package-lock.json'])
// As `prepare`, this runs at the end of an install.
if (!process.argv.includes('--installed') && !isStamped(installed, locked)) {
  console.error('Installing what Likeness needs. The first time takes a few minutes.')
  run('npm ci --include=dev --loglevel=error', [], {
    shell: true,
    env: { ONNXRUNTIME_NODE_INSTALL: 'skip', ...process.env },
  })
}
writeFileSync(installed, locked)

const built = join(root, 'out', '.built')
const current = fingerprint(sources)
if (!isStamped(built, current)) {
  console.error('Building Likeness.')
  const node = bundledNode() ?? process.execPath
  rmSync(join(root, 'out'), { recursive: true, force: true })
  run(node, ['build/wasm.js'])
  run(node, ['node_modules/typescript/bin/tsc', '--project', 'build/tsconfig.engine.json'])
  run(node, ['build/bundle-engine.js'])
  run(node, ['build/ship-onnx.js'])
  run(node, ['node_modules/electron-vite/bin/electron-vite.js', 'build', '--logLevel', 'warn'])
  run(node, [
    'node_modules/vite/bin/vite.js',
    'build',
    '--config',
    'build/participant.vite.config.js',
    '--logLevel',
    'warn',
  ])
  writeFileSync(built, current)
}
