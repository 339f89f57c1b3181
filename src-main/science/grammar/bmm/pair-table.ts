// Millions of pairs of nonterminals, in typed arrays: as objects in a Map they would take gigabytes.
import { InputError } from '../../../model/errors.ts'
import { grammarLimits } from '../../../model/grammars.ts'

export function enlarged<List extends Int32Array | Float64Array>(list: List, length: number): List {
  const larger = new (list.constructor as new (length: number) => List)(length)
  larger.set(list)
  return larger
}

/** Gives each pair a number, which is given out again once the pair is removed. Linear probing. */
export class PairTable {
  first = new Int32Array(1024)
  second = new Int32Array(1024)
  /** A pair's number, or 0. */
  #buckets = new Int32Array(2048)
  #highest = 0
  /** The removed numbers form a list through `first`. */
  #free = 0

  #home(first: number, second: number): number {
    const mixed = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b)
    return (mixed ^ (mixed >>> 15)) & (this.#buckets.length - 1)
  }

  /** Adds the pair if it is new. Numbers stay below the length of `first`. */
  numberOf(first: number, second: number): number {
    const buckets = this.#buckets
    let at = this.#home(first, second)
    for (let pair; (pair = buckets[at]) !== 0; at = (at + 1) & (buckets.length - 1)) {
      if (this.first[pair] === first && this.second[pair] === second) return pair
    }
    if (this.#free === 0 && this.#highest + 1 === this.first.length) {
      this.#grow()
      return this.numberOf(first, second)
    }
    const pair = this.#free || ++this.#highest
    this.#free = this.first[pair]
    this.first[pair] = first
    this.second[pair] = second
    return (buckets[at] = pair)
  }

  remove(pair: number): void {
    const buckets = this.#buckets
    const mask = buckets.length - 1
    let gap = this.#home(this.first[pair], this.second[pair])
    while (buckets[gap] !== pair) gap = (gap + 1) & mask
    // Later pairs move back into the gap, unless that would put them before their home.
    for (let at = (gap + 1) & mask, other; (other = buckets[at]) !== 0; at = (at + 1) & mask) {
      if (((at - this.#home(this.first[other], this.second[other])) & mask) < ((at - gap) & mask)) continue
      buckets[gap] = other
      gap = at
    }
    buckets[gap] = 0
    this.first[pair] = this.#free
    this.#free = pair
  }

  #grow(): void {
    if (this.#highest >= grammarLimits.candidates) {
      throw new InputError(
        `These messages offer more than ${grammarLimits.candidates / 1e6} million merges at once, which is the most ` +
          'that labelling can weigh. Learn from fewer of them, with “Learn from at most”.',
      )
    }
    const length = 2 * this.first.length
    this.first = enlarged(this.first, length)
    this.second = enlarged(this.second, length)
    const buckets = (this.#buckets = new Int32Array(2 * length))
    for (let pair = 1; pair <= this.#highest; pair++) {
      let at = this.#home(this.first[pair], this.second[pair])
      while (buckets[at] !== 0) at = (at + 1) & (buckets.length - 1)
      buckets[at] = pair
    }
  }
}
