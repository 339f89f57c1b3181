// Chains in the folders of Carr, Smith, Cornish and Kirby (2017).
import { experimentNumbers, type Chains } from '../../model/languages.ts'
import { fileName } from '../../model/names.ts'
import { writeLog } from './logs.ts'
import { writeSet } from './sets.ts'

/** Lies in the folder of each simulated chain, so that it never passes for people's data. */
export const simulatedMark = 'SIMULATED.txt'

/** Each file's path and text. */
export function chainFolders({ chains, simulated }: Chains): [string, string][] {
  const taken = new Set<string>()
  return chains.flatMap((chain) => {
    const wanted = `experiment_${experimentNumbers[chain.design]}/${fileName(chain.name)}`
    let folder = wanted
    for (let copy = 2; taken.has(folder.toLowerCase()); copy++) folder = `${wanted} (${copy})`
    taken.add(folder.toLowerCase())
    const files = chain.generations.flatMap((generation) => [
      [`${generation.number}d`, writeSet(generation.dynamic, 'dynamic')],
      [`${generation.number}s`, writeSet(generation.static, 'static')],
      ...generation.learners.map((_, who) => [
        `${generation.number}log${chain.design === 'communication' ? `Sub${'AB'[who]}` : ''}`,
        writeLog(chain, generation, who),
      ]),
    ])
    if (simulated) files.push([simulatedMark, 'Simulated learners gave these words. No person did.\n'])
    return files.map(([name, text]): [string, string] => [`${folder}/${name}`, text])
  })
}
