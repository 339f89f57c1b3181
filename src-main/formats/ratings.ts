import type { Direction, Judgements, Triplets } from '../model/artifacts.ts'
import { InputError } from '../model/errors.ts'
import { limits } from '../model/limits.ts'
import { counted, named } from '../model/words.ts'
import { range } from './grid.ts'
import { Growing } from './growing.ts'
import { checkItemCount, looseName, naturalOrder, warnOfStrayPunctuation } from './item-names.ts'
import type { Reading } from './reading.ts'

/** What a layout saw that bears on the direction. */
export type Clue =
  | {
      direction: Direction
      certain: boolean
      because: string
      /** The values were calculated here, so their direction is not a matter of opinion. */
      calculated?: boolean
    }
  | { diagonal: 'zero' | 'empty' }

export function checkRatingCount(count: number): void {
  if (count > limits.ratings) {
    throw new InputError(
      `There are more than ${counted(limits.ratings, 'rating')}, which is the most that can be read. Import a part of them.`,
    )
  }
}

/** Gathers single ratings from any number of sheets. */
export class Ratings {
  readonly clues: Clue[] = []
  /** Lists come in the order of their trials, which means nothing, so their items are sorted. */
  keepsOrder = false
  /** Pairs of a matrix whose two cells differ, out of those with both, and the first of them in words. */
  readonly asymmetry = { pairs: 0, of: 0, example: '' }
  private readonly items = new Map<string, number>()
  private readonly raters: string[] = []
  private readonly raterSpellings = new Map<string, number>()
  private readonly looseRaters = new Map<string, number>()
  private readonly by = new Growing(Uint32Array)
  private readonly first = new Growing(Uint16Array)
  private readonly second = new Growing(Uint16Array)
  private readonly value = new Growing(Float64Array)
  private readonly catchTrials = new Map<number, NonNullable<Judgements['catchTrials']>[number]>()
  private task: Triplets['task'] | null = null

  get count(): number {
    return this.value.length
  }

  item(name: string): number {
    const item = numberOf(this.items, name)
    checkItemCount(this.items.size)
    return item
  }

  rater(name: string): number {
    let rater = this.raterSpellings.get(name)
    if (rater !== undefined) return rater
    rater = numberOf(this.looseRaters, looseName(name))
    if (rater === this.raters.length) this.raters.push(name)
    this.raterSpellings.set(name, rater)
    return rater
  }

  /** A name for the one at `position` among the `count` participants of a file that does not name them. */
  unnamedRater(file: string, position: number, count: number): string {
    if (count === 1) return file
    return this.raterSpellings.has(`${position + 1}`) ? `${file} ${position + 1}` : `${position + 1}`
  }

  reserve(more: number): void {
    checkRatingCount(this.count + more)
    for (const array of [this.by, this.first, this.second, this.value]) array.reserve(more)
  }

  /** A missing value is passed over. */
  add(rater: number, first: number, second: number, value: number): void {
    if (Number.isNaN(value)) return
    checkRatingCount(this.count + 1)
    this.by.push(rater)
    this.first.push(first)
    this.second.push(second)
    this.value.push(value)
  }

  /** A choice of the most similar says nothing about how alike the two candidates are. */
  addTriplet(task: Triplets['task'], rater: number, anchor: number, near: number, far: number): void {
    if (this.task && this.task !== task)
      throw new InputError('The files mix two triplet tasks. Import them separately.')
    this.task = task
    this.add(rater, anchor, near, 1)
    this.add(rater, anchor, far, 0)
    if (task === 'odd-one-out') this.add(rater, near, far, 0)
  }

  addCatchTrial(rater: number, passed: boolean): void {
    const tally = this.catchTrials.get(rater) ?? { passed: 0, total: 0 }
    this.catchTrials.set(rater, { ...tally, passed: tally.passed + Number(passed), total: tally.total + 1 })
  }

  /** Call it after the main trials: a stimulus that was only ever shown beside itself does not become an item. */
  addIdenticalPair(rater: number, stimulus: string, value: number): void {
    const item = this.items.get(stimulus)
    if (item !== undefined) return this.add(rater, item, item, value)
    const tally = this.catchTrials.get(rater) ?? { passed: 0, total: 0 }
    this.catchTrials.set(rater, { ...tally, identical: [...(tally.identical ?? []), value] })
  }

  /** The direction is a placeholder until the clues have been weighed. */
  finish(reading: Reading): Judgements {
    const [rater, first, second] = [this.by.finish(), this.first.finish(), this.second.finish()]
    const items = this.settleItems(first, second, reading)
    warnOfStrayPunctuation(items, reading)
    const names = this.raters
    const respelt = [...this.raterSpellings].filter(([name, one]) => name !== names[one]).map(([name]) => name)
    if (respelt.length > 0)
      reading.warn(`Read as the participants who differ from them only in letter case or spacing: ${named(respelt)}.`)
    const active = new Uint8Array(names.length)
    for (const one of rater) active[one] = 1
    const kept = range(0, names.length).filter((one) => active[one])
    if (kept.length < names.length) {
      if (kept.length > 0)
        reading.warn(`Left out, for having no ratings: ${named(names.filter((_, i) => !active[i]))}.`)
      const position = new Map(kept.map((one, at) => [one, at]))
      rater.forEach((one, i) => (rater[i] = position.get(one)!))
    }
    const raters = kept.map((one) => names[one])
    const value = this.value.finish()
    const judgements: Judgements = {
      kind: 'judgements',
      items,
      raters,
      direction: 'dissimilarity',
      rater,
      first,
      second,
      value,
    }
    if (this.task) judgements.triplets = tripletsOf(judgements, this.task)
    if (this.catchTrials.size > 0) {
      judgements.catchTrials = kept.map((one) => this.catchTrials.get(one) ?? { passed: 0, total: 0 })
    }
    return judgements
  }

  /** Joins spellings that differ only in letter case, unless they were compared with each other as two items. */
  private settleItems(first: Uint16Array, second: Uint16Array, reading: Reading): string[] {
    const names = [...this.items.keys()]
    const uses = new Uint32Array(names.length)
    for (const side of [first, second]) for (const item of side) uses[item]++
    // The spelling that is used most stands for the others.
    const groups = new Map<string, number>()
    for (const item of range(0, names.length).sort((a, b) => uses[b] - uses[a]))
      if (!groups.has(looseName(names[item]))) groups.set(looseName(names[item]), item)
    const group = names.map((name) => groups.get(looseName(name))!)
    const caseMatters =
      groups.size < names.length && first.some((a, i) => a !== second[i] && group[a] === group[second[i]])
    const same = caseMatters ? range(0, names.length) : group
    const joined = names.filter((_, i) => same[i] !== i)
    if (joined.length > 0)
      reading.warn(`Read as the items that differ from them only in letter case or spacing: ${named(joined)}.`)
    const order = [...new Set(same)]
    if (!this.keepsOrder) order.sort((a, b) => naturalOrder(names[a], names[b]))
    const position = new Map(order.map((item, at) => [item, at]))
    const moved = same.map((item) => position.get(item)!)
    for (const side of [first, second]) for (let i = 0; i < side.length; i++) side[i] = moved[side[i]]
    return order.map((item) => names[item])
  }
}

function numberOf(known: Map<string, number>, name: string): number {
  return known.get(name) ?? known.set(name, known.size).size - 1
}

/** Each triplet left two or three ratings in a row, as `addTriplet` writes them. */
function tripletsOf({ rater, first, second }: Judgements, task: Triplets['task']): Triplets {
  const step = task === 'odd-one-out' ? 3 : 2
  const at = (offset: number) => (_: number, i: number) => i % step === offset
  return {
    task,
    rater: rater.filter(at(0)),
    anchor: first.filter(at(0)),
    near: second.filter(at(0)),
    far: second.filter(at(1)),
  }
}
