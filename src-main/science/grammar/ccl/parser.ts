// The common cover link parser (Seginer 2007): links each new symbol to what came before, and learns from the result.
import type { Span } from '../corpus.ts'
import { left, Lexicon, right, type Observation, type Side } from './lexicon.ts'
import { Links, sideOf, type Candidate } from './links.ts'
import { matchOf, noMatch, weighPair, type Match } from './weights.ts'

interface Weighed extends Candidate {
  weight: number
  depth: number
  /** The source's chosen slot. */
  slot: number | null
}

const lengthOf = ({ from, to }: Candidate): number => Math.abs(to - from)

const isSame = (a: number[], b: number[]): boolean => a.length === b.length && a[0] === b[0]

class MessageParse {
  readonly links: Links
  readonly observations: Observation[] = []
  readonly #lexicon: Lexicon
  readonly #symbols: readonly number[]
  /** Per side and position, how many slots hold a link. */
  readonly #used: [number[], number[]]

  constructor(lexicon: Lexicon, symbols: readonly number[]) {
    this.#lexicon = lexicon
    this.#symbols = symbols
    this.#used = [symbols.map(() => 0), symbols.map(() => 0)]
    this.links = new Links(symbols.length)
    for (let newest = 0; newest < symbols.length; newest++) {
      if (newest > 0) this.#attach(newest)
      this.#observeLeft(newest)
      this.#observeRight(newest)
    }
    this.#observeRight(symbols.length)
  }

  #match(from: number, to: number): Match {
    const side = sideOf(from, to)
    return matchOf(this.#lexicon, this.#symbols[from], side, this.#used[side][from], this.#symbols[to])
  }

  #weigh(candidate: Candidate, source: Match, target: Match): Weighed {
    const forward = candidate.from < candidate.to
    const { weights, depth } = weighPair(this.#lexicon, forward ? [source, target] : [target, source])
    const weight = candidate.depths.includes(depth) ? Math.max(0, weights[forward ? left : right]) : 0
    const { from, to, depths } = candidate
    return { from, to, depths, weight, depth, slot: source.chosen?.slot ?? null }
  }

  #add({ from, to, depth, slot }: Weighed): void {
    this.links.add({ from, to, depth })
    const used = this.#used[sideOf(from, to)]
    if (slot === used[from]) used[from]++
  }

  #attach(newest: number): void {
    const previous = newest - 1
    const ahead = this.#match(previous, newest)
    const back = this.#match(newest, previous)
    const adjacent = [
      this.#weigh({ from: previous, to: newest, depths: [0, 1] }, ahead, back),
      this.#weigh({ from: newest, to: previous, depths: [0, 1] }, back, ahead),
    ]
    for (const link of adjacent) if (link.weight > 0) this.#add(link)

    for (let weighed: Weighed[] = []; ;) {
      const earlier = weighed
      weighed = this.links.candidates(newest).map((candidate) => {
        const { from, to, depths } = candidate
        const kept = earlier.find((one) => one.from === from && one.to === to && isSame(one.depths, depths))
        if (kept) return kept
        const source = this.#match(from, to)
        return this.#weigh(candidate, source, source.score > 0 ? noMatch : this.#match(to, from))
      })
      const best = this.#heaviest(weighed) ?? (this.links.violation(newest) && this.#repair(weighed))
      if (!best) return
      this.#add(best)
    }
  }

  #heaviest(candidates: Weighed[]): Weighed | undefined {
    let leader: Weighed | undefined
    let metFresh = false
    for (const one of candidates) {
      if (one.weight <= 0) continue
      const fresh = one.slot === null || one.slot >= this.#used[sideOf(one.from, one.to)][one.from]
      if (!leader || (fresh && !metFresh)) leader = one
      else if (one.from < one.to) leader = one.weight > leader.weight ? one : leader
      else if (fresh === metFresh && (one.weight - leader.weight || lengthOf(leader) - lengthOf(one)) > 0) leader = one
      metFresh ||= fresh
    }
    return leader
  }

  /** A link that nothing speaks for, but that the brackets need. It uses no slot. */
  #repair(candidates: Weighed[]): Weighed | undefined {
    const ranked = candidates
      .map((one) => ({ one, slot: this.#lexicon.slot(this.#symbols[one.from], sideOf(one.from, one.to)) }))
      .sort(
        (a, b) =>
          b.slot.breadth - a.slot.breadth || b.slot.largest - a.slot.largest || lengthOf(a.one) - lengthOf(b.one),
      )
    const best = ranked.at(0)?.one
    return best && { ...best, depth: best.depths[0], slot: null }
  }

  /** A neighbour outside the message is a boundary. */
  #observe(position: number, side: Side, slot: number, neighbour: number): void {
    if (slot > this.#used[side][position]) return
    this.observations.push({ symbol: this.#symbols[position], side, slot, neighbour: this.#symbols[neighbour] ?? null })
  }

  #observeLeft(newest: number): void {
    const leaving = this.links.leaving[left][newest]
    leaving.forEach(({ to }, slot) => this.#observe(newest, left, slot, to))
    const next = this.links.reach(newest, left) - 1
    this.#observe(newest, left, leaving.length, next >= 0 && this.links.isSealed(newest, next) ? -1 : next)
  }

  #observeRight(newest: number): void {
    for (let position = newest - 1; position >= 0; position = this.links.arriving[left][position]?.from ?? -1) {
      const leaving = this.links.leaving[right][position]
      const linked = leaving.at(-1)?.to === newest
      this.#observe(position, right, leaving.length - Number(linked), newest)
      if (linked) return
    }
  }
}

/** Learns from the messages in their order, then brackets each with what it has learned. Nothing is random. */
export function cclSpans(messages: readonly (readonly number[])[], progress?: (fraction: number) => void): Span[][] {
  const lexicon = new Lexicon()
  messages.forEach((message, index) => {
    lexicon.learn(new MessageParse(lexicon, message).observations)
    progress?.(index / messages.length / 2)
  })
  const known = new Map<string, Span[]>()
  // Most languages have far fewer shapes of tree than messages.
  const shapes = new Map<string, Span[]>()
  const spansOf = (message: readonly number[]): Span[] => {
    const { links } = new MessageParse(lexicon, message)
    const shape = `${message.length} ${links.shape}`
    return shapes.get(shape) ?? shapes.set(shape, links.spans()).get(shape)!
  }
  return messages.map((message, index) => {
    progress?.(0.5 + index / messages.length / 2)
    const key = message.join()
    if (!known.has(key)) known.set(key, spansOf(message))
    return known.get(key)!
  })
}
