import type { Design } from '../../../src-main/model/studies.ts'
import { randomTriangle } from '../../../src-main/model/triangles.ts'
import type { Project } from '../../../src-main/project/project.ts'
import { seeded } from '../../../src-main/science/random.ts'
import { simulateChains } from '../../../src-main/tasks/chains/simulation.ts'
import { designOf } from '../../support/study.ts'

export const learning = { memory: 0.6, noise: 0.3, seed: 1 }

/** A short chain of triangles, without waiting times. */
export function chainDesign(options: Record<string, unknown> = {}, size = 4, more: Partial<Design> = {}): Design {
  const { below } = seeded(7)
  const noWaiting = { studySeconds: 0, wordSeconds: 0, correctionSeconds: 0, outcomeSeconds: 0, breakSeconds: 0 }
  return {
    ...designOf('chain'),
    name: 'Test chains',
    stimuli: Array.from({ length: size }, (_, at) => ({ name: `${at}`, triangle: randomTriangle(below) })),
    options: { chains: 1, generations: 3, dynamicSize: size, speech: false, ...noWaiting, ...options },
    ...more,
  }
}

/** Leaves two simulated generations of communication, and a replaced word. Returns the study's id. */
export function addChainExperiment({ fieldwork, store }: Project) {
  const design = chainDesign({ variant: 'communication', generations: 2 })
  const study = fieldwork.save(design, undefined, () => null)
  fieldwork.chains.saveSimulation(study, simulateChains(design, learning))
  const [first] = store.attempts.of(study, 'real')
  fieldwork.chains.replace(first.id, first.script.words!.dynamic[0], 'fika', 'A real word')
  return study
}
