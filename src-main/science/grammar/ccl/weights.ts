// How strongly the lexicon speaks for a link between two positions.
import { isClassLabel, left, right, symbolOfLabel, type Lexicon, type Side } from './lexicon.ts'

/** How well one end of a pair expects the other. */
export interface Match {
  /** The chosen slot, and its one best label; null if no slot matches cleanly. */
  chosen: { slot: number; label: number } | null
  score: number
  /** The highest score of any slot, clean or not. */
  highest: number
}

export const noMatch: Match = { chosen: null, score: 0, highest: 0 }

/** Slots below `unused` already hold a link. The unused one is preferred to any of them. */
export function matchOf(lexicon: Lexicon, symbol: number, side: Side, unused: number, other: number): Match {
  const match: Match = { chosen: null, score: 0, highest: 0 }
  for (let slot = 0; slot <= unused; slot++) {
    const { score, label } = lexicon.match(symbol, side, slot, other)
    match.highest = Math.max(match.highest, score)
    if (label === null || (slot < unused && score <= match.score)) continue
    match.chosen = { slot, label }
    match.score = score
  }
  return match
}

export interface PairWeights {
  /** Of the link that leaves the left end, and of the one that leaves the right end. */
  weights: [number, number]
  depth: number
}

/** `ends` holds the left end's match, then the right end's. */
export function weighPair(lexicon: Lexicon, ends: [Match, Match]): PairWeights {
  const stronger = ends[left].score > ends[right].score ? left : right
  const { chosen, score } = ends[stronger]
  if (!chosen) return { weights: [0, 0], depth: 0 }
  // The label's symbol stands for end p, and its own statistics say which way links run between p and q.
  const p = isClassLabel(chosen.label) ? stronger : 1 - stronger
  const q = (1 - p) as Side
  const model = lexicon.slot(symbolOfLabel(chosen.label), q)
  const inward = model.inward <= 0 && Math.abs(model.inStar) >= Math.abs(model.inward) ? model.inStar : model.inward
  const weights: [number, number] = [0, 0]
  weights[p] = Math.min(score, model.share(model.outward))
  weights[q] = Math.min(score, model.share(inward))
  const depth = weights[p] <= 0 && model.inStar < 0 && model.inward > 0 ? 1 : 0
  if (weights[p] <= 0 && weights[q] <= 0) {
    weights[q] = ends[q].score
    if (weights[p] === 0) weights[p] = ends[p].highest
  }
  return { weights, depth }
}
