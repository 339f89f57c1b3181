// `npm test`: the unit and reference tests, then the journeys. What cannot run here is skipped with a message, unless
// LIKENESS_TEST_ALL is set. `npm test -- unit` or `npm test -- journeys` runs one half, and passes on what follows.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { bundledNode, root } from '../build/bundled-node.js'
import { findChromium, findElectron, onPath } from './programs.js'

const [half, ...rest] = process.argv.slice(2)
if (half && !['unit', 'journeys'].includes(half)) throw new Error(`Give “unit” or “journeys”, not “${half}”.`)
const node = bundledNode()
const scratch = mkdtempSync(join(tmpdir(), 'likeness-test-'))
const count = { passed: 0, failed: 0, skipped: 0 }
let broken = false

function run([command, ...args], report, env = {}) {
  const PATH = dirname(node) + delimiter + process.env.PATH
  // The tests start the engine and its threads very often, and the compile cache makes each start cheaper.
  // WebAssembly is the device that repeats exactly; the tests of the other devices ask for them by name.
  const shared = {
    PATH,
    LIKENESS_HOME: scratch,
    LIKENESS_BACKEND: 'wasm',
    NODE_COMPILE_CACHE: join(scratch, 'compiled'),
  }
  const options = { cwd: root, stdio: 'inherit', env: { ...process.env, ...shared, ...env } }
  broken = spawnSync(command, args, options).status !== 0 || broken
  return existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')) : null
}

function lacking(what) {
  console.error(`${process.env.LIKENESS_TEST_ALL ? 'Cannot run' : 'Skipping'} ${what}.`)
  broken ||= !!process.env.LIKENESS_TEST_ALL
}

if (half !== 'journeys') {
  const file = join(scratch, 'unit.json')
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile=${file}`]
  const report = run([node, 'node_modules/vitest/vitest.mjs', 'run', ...reporters, ...rest], file)
  count.passed += report?.numPassedTests ?? 0
  count.failed += report?.numFailedTests ?? 0
  count.skipped += report?.numPendingTests ?? 0
}

if (half !== 'unit') {
  const chromium = await findChromium()
  const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY
  const electron = hasDisplay || onPath('xvfb-run') ? findElectron() : null
  if (!chromium) lacking('the journeys in a browser: no Chromium was found, and none could be downloaded')
  if (!electron) lacking('the journeys in the desktop window: Electron or a display is missing')
  const file = join(scratch, 'journeys.json')
  const playwright = [node, 'node_modules/@playwright/test/cli.js', 'test', '--reporter=list,json', ...rest]
  const report = run([...(electron && !hasDisplay ? ['xvfb-run', '-a'] : []), ...playwright], file, {
    PLAYWRIGHT_JSON_OUTPUT_NAME: file,
    LIKENESS_CHROMIUM: chromium ?? '',
    LIKENESS_ELECTRON: electron ?? '',
  })
  count.passed += report ? report.stats.expected + report.stats.flaky : 0
  count.failed += report?.stats.unexpected ?? 0
  count.skipped += report?.stats.skipped ?? 0
}

rmSync(scratch, { recursive: true, force: true })
console.log(`\n${count.passed} passed, ${count.failed} failed, ${count.skipped} skipped`)
if (broken && count.failed === 0) console.error('A part of the tests could not run; see above.')
process.exit(broken ? 1 : 0)
