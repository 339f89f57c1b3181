import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { readFolders } from '../../src-main/formats/chains/read-folders.ts'
import { ratingStudyOf } from '../../src-main/tasks/chains/rating-studies.ts'
import { Protocol } from '../../src-main/tasks/protocol.ts'
import { hasShared, sharedPath } from '../support/shared.ts'

const filesIn = (folder: string) =>
  readdirSync(sharedPath('flatlanders/data', folder)).map((name) => ({
    name: `${folder}/${name}`,
    bytes: readFileSync(sharedPath('flatlanders/data', folder, name)),
  }))

describe.skipIf(!hasShared)('the rating studies that are made from flatlanders experiment 3', () => {
  const studyOf = (what: 'failures' | 'static') => {
    const { chains } = readFolders([...'IJKL'].flatMap((chain) => filesIn(`experiment_3/${chain}`)))
    return new Protocol(ratingStudyOf(chains, what, 'experiment 3', []))
  }

  test('task 2 has the 2,653 pairs that were really rated, in 21 lists', () => {
    const protocol = studyOf('failures')
    const rated = filesIn('task_2')
      .flatMap(({ bytes }) => String(bytes).split('\n').slice(7))
      .map((line) => line.split('\t'))
      .flatMap(([target, choice]) => (choice && target !== choice ? `${target}\t${choice}` : []))
    const pairs = (protocol.design.options.pairs as string).split('\n')
    expect(pairs).toHaveLength(2653)
    expect(new Set(pairs)).toEqual(new Set(rated))
    expect(protocol.estimate()).toMatchObject({ lists: 21, trials: 136, scattered: true })
  })

  test('task 1 has 8 lists of 150 trials', () => {
    expect(studyOf('static').estimate()).toMatchObject({ lists: 8, trials: 150, participants: 96 })
  })
})
