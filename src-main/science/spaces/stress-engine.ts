import { limits } from '../../model/limits.ts'
import { pairCount } from '../../model/pairs.ts'
import { extent } from '../stats/describe.ts'
import { instancesOf } from '../wasm.ts'
import { binary } from './generated/wasm.ts'

/** How dissimilarities may be transformed into disparities: two metric levels, and three ordinal rules for ties. */
export type Transformation = 'ratio' | 'interval' | 'primary' | 'secondary' | 'tertiary'

type List = 'pairs' | 'dissimilarities' | 'distances' | 'disparities' | 'points' | 'gradient'

/** The exports of assembly/index.ts. */
interface Assembly extends Record<Transformation, () => number>, Record<List, WebAssembly.Global> {
  memory: WebAssembly.Memory
  reserve(pairs: number, coordinates: number): void
  rank(rated: number): void
  adopt(rated: number): void
  forget(): void
  measure(stride: number): number
  differentiate(items: number, stride: number, pull: number, push: number): void
}

/** The rated pairs in order of dissimilarity. These are views of the engine's memory, valid until its next call. */
export interface RankedPairs {
  /** The items of pair k are at 2k and 2k + 1. */
  ends: Uint16Array
  distances: Float64Array
  /** The least-squares fit to the distances, on their scale. */
  disparities: Float64Array
}

/** Rated pairs in ascending order of dissimilarity, in a unit near their largest value. */
export interface RankedRatings {
  ends: Uint16Array
  dissimilarities: Float64Array
}

const newAssembly = instancesOf<Assembly>(binary)

/** Numbers per point in the engine, which takes coordinates two at a time. */
export function strideOf(dims: number): number {
  return dims + (dims % 2)
}

/** Copies points into wider rows, padded with zeros, or keeps only their first coordinates. */
export function withDims(coordinates: Float64Array, from: number, to: number): Float64Array {
  const items = coordinates.length / from
  const copy = new Float64Array(items * to)
  for (let i = 0; i < items; i++) {
    for (let k = Math.min(from, to) - 1; k >= 0; k--) copy[i * to + k] = coordinates[i * from + k]
  }
  return copy
}

/** Computes stress and its gradient against one set of dissimilarities at a time. */
export class StressEngine {
  items = 0
  /** The number of pairs that are not missing. */
  rated = 0
  private readonly assembly: Assembly
  private readonly points: Float64Array
  private readonly gradient: Float64Array

  constructor(mostItems: number) {
    this.assembly = newAssembly()
    const coordinates = mostItems * strideOf(limits.dimensions + 1)
    this.assembly.reserve(pairCount(mostItems), coordinates)
    this.points = this.view('points', coordinates)
    this.gradient = this.view('gradient', coordinates)
  }

  private view(list: List, length: number): Float64Array {
    return new Float64Array(this.assembly.memory.buffer, this.assembly[list].value, length)
  }

  private ends(pairs: number): Uint16Array {
    return new Uint16Array(this.assembly.memory.buffer, this.assembly.pairs.value, 2 * pairs)
  }

  /** Takes at most `mostItems` items. */
  load(values: Float64Array, items: number): this {
    const ends = this.ends(values.length)
    const dissimilarities = this.view('dissimilarities', values.length)
    const unit = unitOf(values)
    let rated = 0
    for (let i = 0, pair = 0; i < items; i++) {
      for (let j = i + 1; j < items; j++, pair++) {
        if (Number.isNaN(values[pair])) continue
        ends[2 * rated] = i
        ends[2 * rated + 1] = j
        dissimilarities[rated++] = values[pair] / unit
      }
    }
    this.items = items
    this.rated = rated
    this.assembly.rank(rated)
    return this
  }

  /** Quicker than `load`, for switching between participants. */
  loadRanked({ ends, dissimilarities }: RankedRatings, items: number): this {
    this.items = items
    this.rated = dissimilarities.length
    this.ends(this.rated).set(ends)
    this.view('dissimilarities', this.rated).set(dissimilarities)
    this.assembly.adopt(this.rated)
    return this
  }

  /** After this, results do not depend even in their last digit on what the engine did before. */
  forget(): void {
    this.assembly.forget()
  }

  private measure(padded: Float64Array): number {
    this.points.set(padded)
    return this.assembly.measure(padded.length / this.items)
  }

  compare(coordinates: Float64Array, dims: number, transformation: Transformation): RankedPairs {
    this.measure(withDims(coordinates, dims, strideOf(dims)))
    this.assembly[transformation]()
    return {
      ends: this.ends(this.rated),
      distances: this.view('distances', this.rated),
      disparities: this.view('disparities', this.rated),
    }
  }

  /**
   * The loss at padded points, whose gradient goes to `gradient`. With d̂ the fit to the distances d of M pairs:
   * - SMACOF: Σ(d̂·s − d)² / M, where s makes Σ(d̂·s)² = M. As Σd̂d = Σd̂², this is 1 − 2√(Σd̂²/M) + Σd²/M.
   * - Kruskal: Stress-1 squared, Σ(d̂ − d)² / Σd² = 1 − Σd̂²/Σd².
   * At the best scale the two are equal.
   */
  loss(padded: Float64Array, gradient: Float64Array, transformation: Transformation, kruskal: boolean): number {
    const { items, rated, assembly } = this
    const squares = this.measure(padded)
    const fitted = assembly[transformation]()
    const pull = kruskal ? (2 * fitted) / squares ** 2 : 2 / rated
    const push = kruskal ? 2 / squares : 2 / Math.sqrt(rated * fitted)
    assembly.differentiate(items, padded.length / items, pull, push)
    gradient.set(this.gradient.subarray(0, padded.length))
    return kruskal ? 1 - fitted / squares : 1 - 2 * Math.sqrt(fitted / rated) + squares / rated
  }
}

/** A power of two near the largest value. Dividing by it is exact, and keeps squares from overflowing or vanishing. */
export function unitOf(values: Float64Array): number {
  return 2 ** Math.min(1023, Math.floor(Math.log2(extent(values)[1] || 1)))
}
