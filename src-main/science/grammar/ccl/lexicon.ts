// What CCL knows of each symbol's neighbours (Seginer 2007). Sums and ratios are rounded to 32 bits, as in the
// original, since ties between them decide links.
const { fround } = Math

export const left = 0
export const right = 1
export type Side = typeof left | typeof right
export const opposite = (side: Side): Side => (side === left ? right : left)

/** Symbol w has two labels: 2w says "w stands here", and 2w + 1 "I resemble w". */
const neighbourLabel = (symbol: number): number => 2 * symbol
const flipped = (label: number): number => label ^ 1
export const isClassLabel = (label: number): boolean => label % 2 === 1
export const symbolOfLabel = (label: number): number => label >> 1

const listLength = 10

interface Total {
  label: number
  total: number
}

/** One symbol's first, second, … attachment on one side. */
export class Slot {
  seen = 0
  stop = 0
  /** The paper’s In*, Out and In. */
  inStar = 0
  outward = 0
  inward = 0
  /** The largest totals, descending; among equals the one raised last comes first. */
  readonly top: Total[] = []
  readonly #totals = new Map<number, Total>()

  share(value: number): number {
    return this.seen === 0 ? 0 : fround(value / this.seen)
  }

  get largest(): number {
    return this.top[0]?.total ?? 0
  }

  get isOpen(): boolean {
    return this.largest > this.stop
  }

  get breadth(): number {
    return this.top.filter(({ total }) => total > this.stop).length
  }

  raise(label: number, weight: number): void {
    let entry = this.#totals.get(label)
    if (!entry) this.#totals.set(label, (entry = { label, total: 0 }))
    entry.total = fround(entry.total + weight)
    const { top } = this
    let at = top.indexOf(entry)
    if (at < 0) at = top.length
    for (; at > 0 && top[at - 1].total <= entry.total; at--) top[at] = top[at - 1]
    top[at] = entry
    if (top.length > listLength) top.pop()
  }
}

/** The weight of each label that a symbol shows to one side, in order. */
type Offer = Map<number, number>

export interface Observation {
  symbol: number
  side: Side
  slot: number
  /** Null for a boundary. */
  neighbour: number | null
}

export interface SlotMatch {
  score: number
  /** The one label that attains a positive score; null if there are several, or none. */
  label: number | null
}

export class Lexicon {
  /** At 2 · symbol + side. */
  readonly #slots: Slot[][] = []
  readonly #offers: (Offer | undefined)[] = []

  slot(symbol: number, side: Side, index = 0): Slot {
    return ((this.#slots[2 * symbol + side] ??= [])[index] ??= new Slot())
  }

  #offer(symbol: number, side: Side): Offer {
    let offer = this.#offers[2 * symbol + side]
    if (offer) return offer
    const slot = this.slot(symbol, side)
    offer = new Map([[neighbourLabel(symbol), 1]])
    for (const { label, total } of slot.top)
      if (!offer.has(flipped(label))) offer.set(flipped(label), slot.share(total))
    return (this.#offers[2 * symbol + side] = offer)
  }

  /** What is learned from a neighbour: the heaviest labels of its offer, the later first among equals. */
  #shortOffer(symbol: number, side: Side): Total[] {
    const labels: Total[] = []
    this.#offer(symbol, side).forEach((total, label) => {
      let at = labels.length
      for (; at > 0 && labels[at - 1].total <= total; at--) labels[at] = labels[at - 1]
      labels[at] = { label, total }
    })
    if (labels.length > listLength) labels.pop()
    if (side === left) return labels
    // Masking. It looks like an accident in the original, but most of its brackets depend on it.
    const masked = this.#offer(symbol, left)
    return labels.filter(({ label }) => label === neighbourLabel(symbol) || !masked.has(label))
  }

  /** How well `other`, standing on that side, fits one slot of `symbol`. */
  match(symbol: number, side: Side, index: number, other: number): SlotMatch {
    const slot = this.slot(symbol, side, index)
    const offer = this.#offer(other, opposite(side))
    const floor = slot.share(slot.stop)
    const best: SlotMatch = { score: 0, label: null }
    for (const { label, total } of slot.top) {
      const share = slot.share(total)
      if (share <= floor || share < best.score) break
      const score = Math.min(share, offer.get(label) ?? 0)
      if (score >= best.score) best.label = score > best.score ? label : null
      best.score = Math.max(score, best.score)
    }
    return best
  }

  /** Everything is read before anything is changed, so a message does not learn from itself. */
  learn(observations: readonly Observation[]): void {
    const lessons = observations.map((observation) => this.#lessonOf(observation))
    for (const lesson of lessons) lesson()
    for (const { symbol, side, slot } of observations) if (slot === 0) this.#offers[2 * symbol + side] = undefined
  }

  #lessonOf({ symbol, side, slot: index, neighbour }: Observation): () => void {
    const slot = this.slot(symbol, side, index)
    if (neighbour === null) {
      return () => {
        slot.seen++
        slot.stop++
      }
    }
    const labels = this.#shortOffer(neighbour, opposite(side))
    const facing = this.slot(neighbour, opposite(side))
    const behind = this.slot(neighbour, side)
    const inStar = facing.top.length === 0 ? 0 : !facing.isOpen ? -1 : behind.isOpen ? 0 : 1
    const outward = facing.share(facing.inStar)
    const inward = facing.share(facing.outward)
    return () => {
      slot.seen++
      for (const { label, total } of labels) slot.raise(label, total)
      if (index > 0) return
      slot.inStar += inStar
      slot.outward = fround(slot.outward + outward)
      slot.inward = fround(slot.inward + inward)
    }
  }
}
