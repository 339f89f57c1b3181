// The merges on offer, kept in order of their change in description length while the grammar changes under them.
//
// Apart from a term that all share, a merge changes the length by  dataBits − saved · lg(N − 1),  where `saved` is the
// cost of the rules that collapse. N changes at every merge, so there is one heap per value of `saved`, ordered by
// dataBits. A nonterminal's frequency only grows, and dataBits with it: a key that is out of date for that reason is
// still a lower bound, and is put right only when it comes to the top.
import { enlarged, PairTable } from './pair-table.ts'

/** Bits closer than this are a tie. */
const grain = 2 ** -20

export interface Merge {
  first: number
  second: number
  /** Without the term that all merges share. */
  bits: number
}

export class Candidates {
  readonly #frequencies: Float64Array
  readonly #ranks: Int32Array
  /** x · lg x, rounded so that sums of its values are exact, and a million updates leave no drift. */
  readonly #h: Float64Array
  readonly #pairs = new PairTable()
  readonly #heaps = new Map<number, number[]>()

  // Per pair.
  #saved = new Int32Array(0)
  /** Σ over the classes of rules that collapse of Σ h(c) − h(C). */
  #classBits = new Float64Array(0)
  /** The heap that it is in (0 for none), its place there, and what it is ordered by. */
  #heapOf = new Int32Array(0)
  #place = new Int32Array(0)
  #key = new Float64Array(0)
  #tieBreak = new Float64Array(0)
  /** While a rule is recounted: the summed count of the rules that it would collapse with. */
  #others = new Int32Array(0)
  #isChanged = new Int32Array(0)

  readonly #met: number[] = []
  readonly #changed: number[] = []

  /** Both lists are the caller's, and change as it merges. Among equal merges the pair of lowest ranks wins. */
  constructor(frequencies: Float64Array, ranks: Int32Array) {
    this.#frequencies = frequencies
    this.#ranks = ranks
    const total = frequencies.reduce((sum, frequency) => sum + frequency, 2)
    const scale = 2 ** (50 - Math.ceil(Math.log2(total * Math.log2(total))))
    this.#h = new Float64Array(total).map((_, x) => x && Math.round(x * Math.log2(x) * scale) / scale)
  }

  /** Merging `a` and `b` would make the rule that is being recounted the same as another, which has this count. */
  meet(a: number, b: number, count: number): void {
    const pair = a < b ? this.#pairs.numberOf(a, b) : this.#pairs.numberOf(b, a)
    if (pair >= this.#saved.length) this.#grow(this.#pairs.first.length)
    if (this.#others[pair] === 0) this.#met.push(pair)
    this.#others[pair] += count
  }

  /** After `meet` for each rule that it could collapse with. A count of 0 means that the rule does not exist. */
  recount(before: number, after: number, cost: number): void {
    const h = this.#h
    for (const pair of this.#met) {
      const others = this.#others[pair]
      this.#others[pair] = 0
      this.#saved[pair] += cost * (Math.sign(after) - Math.sign(before))
      this.#classBits[pair] += h[after] - h[others + after] - (h[before] - h[others + before])
      if (!this.#isChanged[pair]) this.#changed.push(pair)
      this.#isChanged[pair] = 1
    }
    this.#met.length = 0
  }

  /** Puts the changed pairs in their places, and frees those that no longer collapse anything. */
  #settle(): void {
    for (const pair of this.#changed) {
      this.#isChanged[pair] = 0
      const saved = this.#saved[pair]
      if (saved !== this.#heapOf[pair]) this.#move(pair, saved)
      if (saved === 0) this.#pairs.remove(pair)
      else this.#rekey(pair)
    }
    this.#changed.length = 0
  }

  /** The merge that shortens the description most, where one symbol of a rule will cost `symbolBits`. */
  best(symbolBits: number): Merge | null {
    this.#settle()
    for (;;) {
      let [best, lowest] = [0, Infinity]
      for (const heap of this.#heaps.values()) {
        const pair = heap[0]
        const bits = this.#key[pair] - this.#saved[pair] * symbolBits
        if (bits > lowest + grain / 2) continue
        if (bits >= lowest - grain / 2 && this.#tieBreak[pair] > this.#tieBreak[best]) continue
        best = pair
        lowest = bits
      }
      if (best === 0) return null
      const heap = this.#heaps.get(this.#saved[best])!
      if (!this.#rekey(best)) return { first: this.#pairs.first[best], second: this.#pairs.second[best], bits: lowest }
      while (this.#rekey(heap[0]));
    }
  }

  /** Whether its key was out of date. */
  #rekey(pair: number): boolean {
    const first = this.#pairs.first[pair]
    const second = this.#pairs.second[pair]
    const h = this.#h
    const frequencies = this.#frequencies
    const ranks = this.#ranks
    const pooling = h[frequencies[first] + frequencies[second]] - h[frequencies[first]] - h[frequencies[second]]
    const key = Math.round((pooling + this.#classBits[pair]) / grain) * grain
    const tieBreak = Math.min(ranks[first], ranks[second]) * ranks.length + Math.max(ranks[first], ranks[second])
    if (key === this.#key[pair] && tieBreak === this.#tieBreak[pair]) return false
    this.#key[pair] = key
    this.#tieBreak[pair] = tieBreak
    this.#sift(this.#heaps.get(this.#heapOf[pair])!, pair, this.#place[pair])
    return true
  }

  /** To the end of another heap, with a key that belongs there. */
  #move(pair: number, saved: number): void {
    const old = this.#heaps.get(this.#heapOf[pair])
    if (old) {
      const last = old.pop()!
      if (last !== pair) this.#sift(old, last, this.#place[pair])
      if (old.length === 0) this.#heaps.delete(this.#heapOf[pair])
    }
    this.#heapOf[pair] = saved
    if (saved === 0) return
    if (!this.#heaps.has(saved)) this.#heaps.set(saved, [])
    this.#key[pair] = Infinity
    this.#place[pair] = this.#heaps.get(saved)!.push(pair) - 1
  }

  #precedes(a: number, b: number): boolean {
    return this.#key[a] < this.#key[b] || (this.#key[a] === this.#key[b] && this.#tieBreak[a] < this.#tieBreak[b])
  }

  #sift(heap: number[], pair: number, at: number): void {
    const place = this.#place
    for (let parent; at > 0 && this.#precedes(pair, heap[(parent = (at - 1) >> 1)]); at = parent) {
      place[(heap[at] = heap[parent])] = at
    }
    for (let child; (child = 2 * at + 1) < heap.length; at = child) {
      if (child + 1 < heap.length && this.#precedes(heap[child + 1], heap[child])) child++
      if (!this.#precedes(heap[child], pair)) break
      place[(heap[at] = heap[child])] = at
    }
    place[(heap[at] = pair)] = at
  }

  #grow(length: number): void {
    this.#saved = enlarged(this.#saved, length)
    this.#classBits = enlarged(this.#classBits, length)
    this.#heapOf = enlarged(this.#heapOf, length)
    this.#place = enlarged(this.#place, length)
    this.#key = enlarged(this.#key, length)
    this.#tieBreak = enlarged(this.#tieBreak, length)
    this.#others = enlarged(this.#others, length)
    this.#isChanged = enlarged(this.#isChanged, length)
  }
}
