// Folds hold items, never single copies, so no copy of a tested picture is ever trained on.
import type { Random } from '../random.ts'

/** A block is the unit that is left out: a whole fold, or part of one where folds are too few to nest. */
export interface Split {
  /** The items of each block. */
  blocks: number[][]
  /** The blocks of each fold. */
  folds: number[][]
}

const mostInnerFolds = 9

function dealt<T>(list: readonly T[], hands: number): T[][] {
  return Array.from({ length: Math.min(hands, list.length) }, (_, hand) => list.filter((_, at) => at % hands === hand))
}

/** The items of each of `count` folds, of equal size to within one. */
export function randomFolds(items: number, count: number, random: Random): number[][] {
  return dealt(random.shuffle(Array.from({ length: items }, (_, item) => item)), count)
}

export function splitOf(folds: readonly number[][]): Split {
  const blocks: number[][] = []
  const parts = folds.length < 4 ? 3 : 1
  return { blocks, folds: folds.map((items) => dealt(items, parts).map((block) => blocks.push(block) - 1)) }
}

/** The inner folds, as lists of blocks, that choose a penalty while the blocks `without` are out of sight. */
export function innerFolds({ blocks }: Split, without: readonly number[]): number[][] {
  return dealt(
    [...blocks.keys()].filter((block) => !without.includes(block)),
    mostInnerFolds,
  )
}

/**
 * The blocks that validate a regressor while `fold` is out of sight, where no nested cross-validation does. Folds
 * validate each other in pairs, so that one fit serves both.
 */
export function validationBlocks(split: Split, fold: number): number[] {
  const { folds, blocks } = split
  return (blocks.length === folds.length && folds[fold ^ 1]) || innerFolds(split, folds[fold])[0]
}

export function itemsIn({ blocks }: Split, chosen: readonly number[]): number[] {
  return chosen.flatMap((block) => blocks[block])
}

export function itemsOutside({ blocks }: Split, without: readonly number[]): number[] {
  return blocks.flatMap((items, block) => (without.includes(block) ? [] : items))
}
