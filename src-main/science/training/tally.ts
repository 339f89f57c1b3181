// Adds up how a network does on held-out pictures. The sums are plain numbers, so a checkpoint can hold them halfway.
import { mean } from '../stats/describe.ts'
import { perSource, sourceKeys, type PerSource, type SourceKey } from './batches.ts'

export interface Sums {
  rows: number
  classification: number
  mapping: number
  reconstruction: number
  /** With a softmax over the source's own classes only. */
  ownLoss: number
  ownCorrect: number
}

export interface Tallied {
  sums: PerSource<Sums>
  decay: number
  /** Per copy of a rated picture: which picture it is, and its predicted point. */
  pictures: number[]
  points: number[]
}

export function emptyTally(): Tallied {
  const zeros = { rows: 0, classification: 0, mapping: 0, reconstruction: 0, ownLoss: 0, ownCorrect: 0 }
  return { sums: perSource(() => ({ ...zeros })), decay: 0, pictures: [], points: [] }
}

/** The cross-entropy of one picture, and whether its class wins, when only the classes `among` compete. */
export function classifiedAmong(
  logits: ArrayLike<number>,
  among: readonly number[],
  label: number,
): { loss: number; correct: boolean } {
  const winner = among.reduce((best, one) => (logits[one] > logits[best] ? one : best))
  const spread = among.reduce((sum, one) => sum + Math.exp(logits[one] - logits[winner]), 0)
  return { loss: Math.log(spread) + logits[winner] - logits[label], correct: winner === label }
}

export type TaskWeights = Record<'classification' | 'mapping' | 'reconstruction', number>

/** Named as the original's result columns. A score that does not apply is absent. */
export type Scores = Partial<Record<string, number>>

/** Sources count as they do in a batch, so that these losses can be read beside the training losses. */
export function scoresOf({ sums, decay }: Tallied, weights: TaskWeights, composition: PerSource<number>): Scores {
  const meanOf = (key: keyof Sums, sources: readonly SourceKey[]): number => {
    const present = sources.filter((source) => sums[source].rows > 0)
    const rows = present.reduce((total, source) => total + composition[source], 0)
    return present.reduce((total, one) => total + (composition[one] * sums[one][key]) / sums[one].rows, 0) / rows
  }
  const labelled = { classification: ['berlin', 'sketchy'], mapping: ['rated'], reconstruction: sourceKeys } as const
  const scores: Scores = {}
  let tasks = 0
  for (const task of ['classification', 'mapping', 'reconstruction'] as const)
    if (weights[task] > 0) tasks += weights[task] * (scores[`${task}_loss`] = meanOf(task, labelled[task]))
  for (const source of weights.classification > 0 ? labelled.classification : []) {
    if (sums[source].rows === 0) continue
    scores[`${source}_loss`] = meanOf('ownLoss', [source])
    scores[`${source}_weighted_acc`] = meanOf('ownCorrect', [source])
  }
  return { ...scores, task_loss: tasks, loss: tasks + decay }
}

/** Each score's mean over those that have it. */
export function meanScores(all: readonly Scores[]): Scores {
  const keys = new Set(all.flatMap((scores) => Object.keys(scores)))
  return Object.fromEntries(
    [...keys].map((key) => {
      const values = all.map((scores) => scores[key] ?? NaN).filter(Number.isFinite)
      return [key, mean(values)]
    }),
  )
}
