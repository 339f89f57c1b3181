// Builds the real binding of @tensorflow/tfjs-node-gpu where its own download is out of reach: its two C++ files, as
// they are, against the TensorFlow library in Python's tensorflow-cpu wheel. Linux on x64, with g++, unzip, pip and Node's headers.
//
//   node test/peers/hybrid-native.ts FOLDER
//   LIKENESS_TENSORFLOW=FOLDER/tfjs-node-gpu npm test -- unit backends
import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'

const WHEEL = 'tensorflow-cpu==2.15.1'
const PACKAGE = '@tensorflow/tfjs-node-gpu@4.22.0'

if (!process.argv[2]) throw new Error('Name a folder to build in, outside the project. It needs 1.2 GB.')
const folder = resolve(process.argv[2])
const modules = resolve(import.meta.dirname, '../../node_modules')
const copy = join(folder, 'node_modules/@tensorflow/tfjs-node-gpu')
const run = (command: string, ...values: string[]) => execFileSync(command, values, { cwd: folder, stdio: 'inherit' })
mkdirSync(folder, { recursive: true })

rmSync(join(folder, 'node_modules'), { recursive: true, force: true }) // npm must not follow the links made below
run('npm', 'install', '--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error', PACKAGE)
// The copy must find the project's own TensorFlow.js, since two of them cannot share a process.
for (const name of readdirSync(join(modules, '@tensorflow')).filter((name) => name !== 'tfjs-node-gpu')) {
  rmSync(join(folder, 'node_modules/@tensorflow', name), { recursive: true, force: true })
  symlinkSync(join(modules, '@tensorflow', name), join(folder, 'node_modules/@tensorflow', name))
}

const wheel = () => readdirSync(folder).find((name) => name.endsWith('.whl'))
const forPython = ['--only-binary=:all:', '--python-version', '3.11']
if (!wheel()) run(process.env.LIKENESS_PYTHON ?? 'python3', '-m', 'pip', 'download', '--no-deps', ...forPython, WHEEL)
const headers = ['tensorflow/c', 'tensorflow/core/platform', 'tensorflow/tsl', 'tsl'].map(
  (part) => `tensorflow/include/${part}/*`,
)
run('unzip', '-qo', wheel()!, 'tensorflow/libtensorflow_*', ...headers)

const nodeHeaders = [join(dirname(process.execPath), '../include/node'), '/usr/include/node', '/usr/local/include/node']
const binding: string = createRequire(join(copy, 'package.json'))('@mapbox/node-pre-gyp').find(
  join(copy, 'package.json'),
)
mkdirSync(dirname(binding), { recursive: true })
run(
  'g++',
  ...['-std=c++17', '-O2', '-w', '-shared', '-fPIC', '-DNODE_GYP_MODULE_NAME=tfjs_binding', '-o', binding],
  ...['tensorflow/include', ...nodeHeaders].map((path) => `-I${path}`),
  ...['tfjs_backend.cc', 'tfjs_binding.cc'].map((name) => join(copy, 'binding', name)),
  ...['-Ltensorflow', '-l:libtensorflow_cc.so.2', '-l:libtensorflow_framework.so.2', `-Wl,-rpath,${folder}/tensorflow`],
)
const link = join(folder, 'tfjs-node-gpu')
rmSync(link, { force: true })
symlinkSync(copy, link)
console.log(`LIKENESS_TENSORFLOW=${link}`)
