// The common cover links of one message: which may still be added, and the brackets that they stand for.
import { tidySpans, type Span } from '../corpus.ts'
import { left, right, type Side } from './lexicon.ts'

/** `to` lies in the smallest bracket around `from` (depth 0), or in the next one up (depth 1). */
export interface Link {
  from: number
  to: number
  depth: number
}

export interface Candidate {
  from: number
  to: number
  /** The depths that are permitted, lowest first. */
  depths: number[]
}

export const sideOf = (from: number, to: number): Side => (to < from ? left : right)

export class Links {
  /** Per side and position, the links that leave it, nearest first. */
  readonly leaving: [Link[][], Link[][]] = [[], []]
  /** Per side and position, the link that it receives from there. */
  readonly arriving: [(Link | undefined)[], (Link | undefined)[]] = [[], []]
  /** The same for any messages that are linked alike. */
  shape = ''

  constructor(length: number) {
    for (let position = 0; position < length; position++) {
      this.leaving[left].push([])
      this.leaving[right].push([])
      this.arriving[left].push(undefined)
      this.arriving[right].push(undefined)
    }
  }

  add(link: Link): void {
    this.leaving[sideOf(link.from, link.to)][link.from].push(link)
    this.arriving[sideOf(link.to, link.from)][link.to] = link
    this.shape += String.fromCharCode(link.from, link.to, link.depth)
  }

  /** The farthest position that links in one direction lead to. */
  reach(position: number, side: Side): number {
    for (let link; (link = this.leaving[side][position].at(-1));) position = link.to
    return position
  }

  #reaches(from: number, to: number): boolean {
    return to < from ? this.reach(from, left) <= to : this.reach(from, right) >= to
  }

  /** The depth with which the chain from `from` to `to` begins. */
  #firstDepth(from: number, to: number): number {
    const side = sideOf(from, to)
    const covers = (link: Link): boolean =>
      side === left ? this.reach(link.to, left) <= to : this.reach(link.to, right) >= to
    return this.leaving[side][from].some((link) => link.depth === 0 && covers(link)) ? 0 : 1
  }

  #hasDeepLink(position: number, side: Side): boolean {
    return this.leaving[side][position].some(({ depth }) => depth === 1)
  }

  isSealed(position: number, neighbour: number): boolean {
    for (let z = Math.min(position, neighbour) + 1; z < Math.max(position, neighbour); z++) {
      if (!this.#reaches(z, position)) continue
      const deep =
        neighbour < position
          ? this.#firstDepth(z, position) === 1
          : this.#hasDeepLink(z, left) || this.#hasDeepLink(z, right)
      if (deep) return true
    }
    return false
  }

  /** The link into the newest position's reach from a source that does not yet reach that position. */
  violation(newest: number): Link | undefined {
    const edge = this.reach(newest, left)
    const link = edge < newest ? this.arriving[left][edge] : undefined
    return link && !this.#reaches(link.from, newest) ? link : undefined
  }

  #candidate(from: number, to: number, permits: (depth: number) => boolean): Candidate[] {
    if (this.isSealed(from, to)) return []
    const side = sideOf(from, to)
    const sender = this.arriving[side][from]?.from
    const fromBetween = sender !== undefined && Math.abs(sender - from) < Math.abs(to - from)
    const depths = (fromBetween || this.#hasDeepLink(from, side) ? [1] : [0, 1]).filter(permits)
    return depths.length > 0 ? [{ from, to, depths }] : []
  }

  /** Links into the newest position, nearest first, and then the one out of it. */
  candidates(newest: number): Candidate[] {
    const found: Candidate[] = []
    const violation = this.violation(newest)
    const latest = this.leaving[left][newest].at(-1)
    const received = this.arriving[left][newest]

    const nearest = received ? -1 : Math.min(newest - 2, latest?.to ?? newest)
    for (let from = nearest; from >= (violation?.from ?? 0); from--) {
      if (this.reach(from, right) !== newest - 1) continue
      const permits = (depth: number): boolean =>
        (!this.#reaches(newest, from) || depth === this.#firstDepth(newest, from)) &&
        (from !== violation?.from || depth === violation.depth)
      found.push(...this.#candidate(from, newest, permits))
    }

    const to = this.reach(newest, left) - 1
    if (to < 0 || to >= newest - 1) return found
    const permits = (depth: number): boolean =>
      (!this.#reaches(to, newest) || depth === this.#firstDepth(to, newest)) &&
      (!received || (this.#reaches(to, received.from) ? depth === received.depth : depth >= received.depth)) &&
      (!violation || depth === latest?.depth)
    return [...found, ...this.#candidate(newest, to, permits)]
  }

  /** Everything that can be reached from the starts, in either direction. */
  #closure(starts: number[], follows: (link: Link) => boolean): Set<number> {
    const reached = new Set(starts)
    for (const position of reached) {
      for (const side of this.leaving) for (const link of side[position]) if (follows(link)) reached.add(link.to)
    }
    return reached
  }

  /** Positions that reach one another at depth 0 share an inner and an outer bracket. */
  spans(): Span[] {
    const positions = [...this.leaving[left].keys()]
    const shallow = positions.map((position) => this.#closure([position], ({ depth }) => depth === 0))
    const everything = positions.map((position) => this.#closure([position], () => true))
    const spanOf = (covered: number[]): Span => [Math.min(...covered), Math.max(...covered) + 1]
    const spans = positions.flatMap((position) => {
      const inner = [...shallow[position]].flatMap((other) =>
        shallow[other].has(position) ? other : spanOf([...everything[other]]).map((edge, end) => edge - end),
      )
      return [spanOf(inner), spanOf([...everything[position]])]
    })
    return nested(tidySpans([[0, positions.length], ...spans]))
  }
}

/** The spans nest in theory. Labelling needs a tree, so one that crossed an earlier one would be left out. */
function nested(spans: Span[]): Span[] {
  const ends: number[] = []
  return spans.filter(([start, end]) => {
    while (ends.length > 0 && ends.at(-1)! <= start) ends.pop()
    return end <= (ends.at(-1) ?? end) && ends.push(end) > 0
  })
}
