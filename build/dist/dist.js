// `npm run dist`: this platform's installers, in dist/. With --dir, only the unpacked app; with --cuda, the Linux
// variant that holds TensorFlow's CUDA library.
import { execSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import sharp from 'sharp'
import { root } from '../bundled-node.js'
import { configOf } from './config.js'
import { copyEngine } from './engine.js'
import { licences } from './licences.js'

const { values: flags } = parseArgs({
  options: {
    dir: { type: 'boolean' },
    cuda: { type: 'boolean' },
    out: { type: 'string', default: join(root, 'dist') },
  },
})
if (process.env.LIKENESS_ELECTRON && !flags.dir)
  throw new Error('An Electron named in LIKENESS_ELECTRON is for tests: add --dir, or unset it.')
const here = import.meta.dirname
const locked = readFileSync(join(here, 'package-lock.json'), 'utf8')
const stamp = join(here, 'node_modules', '.likeness-installed')
if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== locked) {
  console.error('Installing electron-builder.')
  execSync('npm ci --ignore-scripts --no-audit --prefer-offline --loglevel=error', {
    cwd: here,
    stdio: ['ignore', 2, 2],
  })
  writeFileSync(stamp, locked)
}

// The shell is bundled whole, so its archive needs no packages. The engine joins it in `afterPack`.
const stage = join(flags.out, 'stage')
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
rmSync(stage, { recursive: true, force: true })
mkdirSync(join(stage, 'artwork'), { recursive: true })
for (const part of ['main', 'preload']) cpSync(join(root, 'out', part), join(stage, 'out', part), { recursive: true })
const { productName, version, description, license, main } = manifest
const name = flags.cuda ? 'likeness-cuda' : 'likeness'
const author = { name: 'The Likeness contributors' }
writeFileSync(
  join(stage, 'package.json'),
  JSON.stringify({ name, productName, version, description, license, main, author }),
)
await sharp(join(root, 'resources', 'icon.svg'), { density: 1152 })
  .resize(1024)
  .png()
  .toFile(join(stage, 'artwork', 'icon.png'))

const { build } = await import('electron-builder')
const made = await build({
  projectDir: stage,
  dir: flags.dir,
  publish: 'never',
  config: configOf({
    out: flags.out,
    cuda: !!flags.cuda,
    afterPack({ appOutDir, packager }) {
      const engine = join(packager.getResourcesDir(appOutDir), 'likeness')
      const shipped = copyEngine(engine, !!flags.cuda)
      writeFileSync(join(engine, 'THIRD-PARTY-LICENCES.txt'), licences(shipped))
    },
  }),
})
rmSync(stage, { recursive: true })
console.log(made.length > 0 ? made.join('\n') : flags.out)
