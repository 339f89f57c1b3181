import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import { analysisNamed } from '../../../src-main/analyses/registry.ts'
import { hashOf } from '../../../src-main/jobs/hash.ts'
import type { Step } from '../../../src-main/model/runs.ts'
import { sweepSteps } from '../../../src-main/model/sweeps.ts'
import type { Project } from '../../../src-main/project/project.ts'
import { from, scratchFolder } from '../../support/project.ts'
import { root } from '../../support/serve.ts'
import { structured } from '../grammar/simulated.ts'
import { shapeFiles, tiny, writeAll } from '../training/simulated.ts'

/** Keeps a test away from the keys, the agent and the settings of whoever runs it. */
export function ownHome() {
  const home = scratchFolder()
  for (const name of ['HOME', 'USERPROFILE', 'LIKENESS_HOME']) vi.stubEnv(name, home)
  vi.stubEnv('LIKENESS_CACHE', '')
  vi.stubEnv('SSH_AUTH_SOCK', join(home, 'no-agent'))
  onTestFinished(() => void vi.unstubAllEnvs())
  return home
}

/** Runs 1 to 3 of a new project: simulated pictures and ratings, their mean, and a space. */
export const sampleSteps: Step[] = [
  { key: 'sample', analysis: 'sample', options: { perCategory: 2, raters: 3, careless: 0 } },
  { key: 'mean', analysis: 'aggregate', inputs: { ratings: from('sample', 'ratings') } },
  { analysis: 'mds', options: { dims: [2], starts: 1 }, inputs: { dissimilarities: from('mean', 'dissimilarities') } },
]

export const mappingStep = (options: Record<string, unknown> = {}): Step => ({
  analysis: 'mapping',
  options: { features: 'pixels', pictureSize: 32, blockSize: 8, copies: 1, foldCount: 3, ...options },
  inputs: { images: [{ run: 1, output: 'pictures' }], space: [{ run: 3, output: '2d' }] },
})

export const gameStep = (options: Record<string, unknown> = {}): Step => ({
  analysis: 'game',
  options: {
    agents: 2,
    hidden: 16,
    wordWidth: 8,
    trainingGames: 200,
    testGames: 40,
    checkpointMinutes: 0.003,
    ...options,
  },
})

/** Adds a language to a project that has the sample. Returns a small step of each kind that can be swept. */
export function stepsOfEachKind(project: Project, folder: string) {
  const bytes = Buffer.from(structured(6, 5).join('\n'))
  const files = [{ name: 'simulated.txt', hash: hashOf(bytes) }]
  const [run] = project.start([{ analysis: 'import-language', options: { files } }], () => bytes)
  const berlin = join(writeAll(folder, shapeFiles('by class', { rings: 'ring', bars: 'bar' }, 3)), 'by class')
  return {
    network: {
      ...mappingStep(),
      analysis: 'train',
      options: { ...tiny, fold: [1], berlin, classificationWeight: 1, checkpointMinutes: 0 },
    },
    agents: gameStep({ steps: 20 }),
    regression: mappingStep(),
    grammar: {
      analysis: 'grammar',
      options: { restarts: 1, overgenerationSamples: 20 },
      inputs: { language: [{ run, output: 'language' }] },
    },
  } satisfies Record<string, Step>
}

export const overSeeds = (step: Step) => sweepSteps(analysisNamed(step.analysis).info, step, { seed: [1, 2] })

export const held = (step: Step): Step => ({ ...step, held: true })

/** Everything that a run made, bit for bit, except the number of cores that its methods report. */
export function madeBy({ store }: Project, run: number) {
  const { summary, methods, warnings, figures } = store.results.of(run)
  return {
    ...{ status: store.runs.get(run).status, summary, warnings, figures, tables: store.results.tables(run) },
    methods: methods.replace(/\d+ processor cores?/, 'some cores'),
    outputs: store.outputs.of(run).map((one) => ({ ...one, run: 0, content: hashOf(store.outputs.content(one)) })),
  }
}

export function exec(command: string, args: string[], options: { cwd?: string; env?: NodeJS.ProcessEnv } = {}) {
  return new Promise<{ code: unknown; out: string; said: string }>((resolve) =>
    execFile(command, args, options, (error, out, said) => resolve({ code: error?.code ?? 0, out: out.trim(), said })),
  )
}

export const likeness = (...args: string[]) => exec(process.execPath, [join(root, 'out/engine/cli/main.js'), ...args])

export const until = (check: () => unknown) => vi.waitUntil(check, { timeout: 300_000, interval: 100 })
