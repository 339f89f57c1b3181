import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Project } from '../../../src-main/project/project.ts'
import { storeFile, type Examples } from '../../support/run.ts'
import { addChainExperiment } from './fixture.ts'

export const chainsExamples: Examples = {
  'collect-chains'() {
    const folder = mkdtempSync(join(tmpdir(), 'likeness-'))
    const project = Project.create(join(folder, 'chains.likeness'))
    const hash = storeFile(Buffer.from(project.fieldwork.collected(addChainExperiment(project), 'simulated')))
    project.close()
    rmSync(folder, { recursive: true })
    return { inputs: {}, options: { files: [{ name: 'answers.jsonl', hash }] } }
  },
}
