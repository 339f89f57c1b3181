// Node takes over a millisecond to load each module, and every process and job thread needs some 500 of them. So the
// three entry points are joined into fewer files. The single modules stay: kernels and child processes start from them.
import { writeFileSync } from 'node:fs'
import { join, posix, relative, sep } from 'node:path'
import { build } from 'vite'
import { root } from './bundled-node.js'

const engine = join(root, 'out', 'engine')
const entries = { command: 'cli/main.js', engine: 'server/engine.js', job: 'jobs/job-thread.js' }

/** A module finds its neighbours from its own address, so it keeps the address of its single file. */
const ownAddress = {
  name: 'own-address',
  transform(code, id) {
    if (relative(engine, id).startsWith('..') || !code.includes('import.meta.')) return null
    const path = `../${relative(engine, id).replaceAll(sep, '/')}`
    return code.replace(/import\.meta\.(url|dirname)/g, (_, part) =>
      part === 'url'
        ? `new URL('${path}', import.meta.url).href`
        : `process.getBuiltinModule('node:path').join(import.meta.dirname, '${posix.dirname(path)}')`,
    )
  },
}

await build({
  configFile: false,
  root,
  logLevel: 'warn',
  publicDir: false,
  plugins: [ownAddress],
  ssr: { noExternal: ['zod'] },
  build: {
    ssr: true,
    target: 'node24',
    outDir: join(engine, 'joined'),
    rolldownOptions: {
      input: Object.fromEntries(Object.entries(entries).map(([name, file]) => [name, join(engine, file)])),
      output: { entryFileNames: '[name].js', chunkFileNames: '[name].js', keepNames: true },
    },
  },
})
for (const [name, file] of Object.entries(entries)) writeFileSync(join(engine, file), `import '../joined/${name}.js'\n`)
