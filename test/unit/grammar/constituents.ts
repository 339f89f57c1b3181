// How many of a structured baseline's true phrases a set of trees finds.
import { structuredLanguage } from '../../../src-main/science/grammar/baselines.ts'

/** The spans of a message's phrases, as "0-2", without single symbols. */
export function truePhrases(message: string, vocabulary: number) {
  const symbols = message.split(' ')
  const { classes, phrases, sentences } = structuredLanguage(vocabulary, symbols.length)
  const fits = (sentence: string[]) =>
    sentence.flatMap((phrase) => phrases[phrase]).every((wordClass, at) => classes[wordClass].includes(symbols[at]))
  let end = 0
  return sentences.find(fits)!.flatMap((phrase) => {
    const { length } = phrases[phrase]
    end += length
    return length > 1 ? `${end - length}-${end}` : []
  })
}

const treesOver = (leaves: number): number => (leaves < 2 ? 1 : (treesOver(leaves - 1) * (4 * leaves - 6)) / leaves)

/** The chance that a span is in a tree that is made by splitting at uniformly drawn places. */
function splittingChance(start: number, end: number, from: number, to: number): number {
  if (start === from && end === to) return 1
  let sum = 0
  for (let split = from + 1; split < to; split++) {
    if (split <= start) sum += splittingChance(start, end, split, to)
    else if (split >= end) sum += splittingChance(start, end, from, split)
  }
  return sum / (to - from - 1)
}

/** Recall, and what random binary trees get on average: the better of uniform trees and of uniform splits. */
export function recallOf(rows: { message: string; brackets: string }[], vocabulary: number) {
  let [all, found, uniform, splitting] = [0, 0, 0, 0]
  for (const { message, brackets } of rows) {
    const { length } = message.split(' ')
    for (const span of truePhrases(message, vocabulary)) {
      const [start, end] = span.split('-').map(Number)
      all++
      found += Number(brackets.split(' ').includes(span))
      uniform += (treesOver(end - start) * treesOver(length - (end - start) + 1)) / treesOver(length)
      splitting += splittingChance(start, end, 0, length)
    }
  }
  return { recall: found / all, chance: Math.max(uniform, splitting) / all }
}
