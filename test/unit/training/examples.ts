import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { analysisNamed } from '../../../src-main/analyses/registry.ts'
import { run, type Examples } from '../../support/run.ts'
import { simulatedBoxes, tiny } from './simulated.ts'

const { images, space } = simulatedBoxes(9)
const options = { ...tiny, epochs: 1, fold: [1], reconstructionWeight: 1 }

let made: ReturnType<typeof run> | undefined
const trained = async () => (await (made ??= run(analysisNamed('train'), { images, space }, options))).outputs.network

export const trainingExamples: Examples = {
  train: () => ({ inputs: { images, space }, options }),
  'network-features': async () => ({ inputs: { images, network: await trained() }, options: {} }),
  reconstruct: async () => ({ inputs: { images, network: await trained() }, options: { noiseLevel: 0.1 } }),
  async 'repeat-winner'() {
    const quick = { features: 'pixels', pictureSize: 16, blockSize: 4, copies: 1, foldCount: 3 }
    const { scorecard } = (await run(analysisNamed('mapping'), { images, space }, quick)).outputs
    return { inputs: { scorecards: [scorecard], images, space }, options: {} }
  },
  async 'export-network'() {
    const to = mkdtempSync(join(tmpdir(), 'likeness-'))
    onTestFinished(() => rmSync(to, { recursive: true }))
    return { inputs: { network: await trained() }, options: { to } }
  },
  async 'import-network'() {
    const files = [{ name: 'network.safetensors', hash: (await trained()).folds[0].weights }]
    return { inputs: { space }, options: { files } }
  },
}
