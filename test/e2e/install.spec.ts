// Likeness as a package, outside the checkout.
import { execSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { root, serve } from '../support/serve.ts'
import { animals, simulatedMatrix } from '../support/simulated.ts'
import { expect, test } from './lab.ts'

// The machine's own Node, as a user's terminal has it.
const PATH = process.env
  .PATH!.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':')
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^npm_(?!config_(registry|cache))/.test(key))),
  PATH,
}
const shell = (command: string, cwd: string) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' })

test.skip(process.platform === 'win32', 'Written for a POSIX shell.')

let scratch: string
test.beforeEach(() => void (scratch = mkdtempSync(join(tmpdir(), 'likeness-install-'))))
test.afterEach(() => rmSync(scratch, { recursive: true, force: true }))

async function expectToWork(from: string) {
  const folder = join(scratch, 'elsewhere')
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{}')
  writeFileSync(join(folder, 'simulated.csv'), simulatedMatrix(animals))
  shell(`npm install --prefer-offline --no-audit "${from}"`, folder)
  const likeness = join(folder, 'node_modules/.bin/likeness')
  const { tables } = JSON.parse(shell(`"${likeness}" mds simulated.csv --method metric --dims 2 --json`, folder))
  expect(tables.stress[0].stress1).toBeLessThan(1e-4)

  const open = `import('./node_modules/likeness/out/engine/compute/onnx.js').then((onnx) => onnx.openSession('absent.onnx')).catch((error) => console.log(error.message))`
  // ONNX Runtime itself answers, so it came along and loads.
  expect(shell(`node_modules/node/bin/node -e "${open}"`, folder)).toMatch(/Load model from absent.onnx failed/)

  const server = await serve(['serve'], { ...env, LIKENESS_HOME: folder }, likeness)
  const script = /src="\.\/(assets\/[^"]+)"/.exec(await (await fetch(server.address)).text())![1]
  expect((await fetch(server.address + script)).status).toBe(200)
  await server.stop()
}

test('from a git URL, which installs the same files as npm pack holds', async () => {
  test.skip(!existsSync(join(root, '.git')), 'This is not a git checkout.')
  test.setTimeout(480_000)
  // A repository of the files as they are now, committed or not.
  const repository = join(scratch, 'repository')
  for (const file of shell('git ls-files -z --cached --others --exclude-standard', root).split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file))
  }
  shell(
    'git init -q && git add -A && git -c user.name=Test -c user.email=test@example.invalid commit -qm Copy',
    repository,
  )
  await expectToWork(`git+${pathToFileURL(repository)}`)

  const [{ files }] = JSON.parse(shell('npm pack --json --dry-run --ignore-scripts', root))
  const installed = readdirSync(join(scratch, 'elsewhere/node_modules/likeness'), {
    recursive: true,
    withFileTypes: true,
  })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(join(scratch, 'elsewhere/node_modules/likeness'), join(entry.parentPath, entry.name)))
    .filter((path) => !path.startsWith('node_modules'))
  // The names of built pages hold a hash.
  const plain = (paths: string[]) => paths.map((path) => path.replace(/(assets\/.+)-[\w-]{8}\./, '$1.')).sort()
  expect(plain(files.map(({ path }: any) => path))).toEqual(plain(installed))
})

test('npm start serves the app to a browser where there is no window to be had', async ({ home }) => {
  const server = await serve([join(root, 'build/start.js')], {
    LIKENESS_HOME: home,
    LIKENESS_ELECTRON: join(home, 'absent'),
  })
  expect(server.said()).toContain('Likeness will run in your browser instead.')
  expect(await (await fetch(server.address)).text()).toContain('<title>Likeness</title>')
  await server.stop()
})
