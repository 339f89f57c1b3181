// The vocabulary that analyses share. These shapes are saved in project files: changing one needs a migration.
// In every array of numbers NaN means missing, and zero is data.

import type { Agents } from './agents.ts'
import type { Grammar } from './grammars.ts'
import type { Chains, Language } from './languages.ts'
import type { TrainedNetwork } from './networks.ts'

/** What a high value means. */
export type Direction = 'similarity' | 'dissimilarity'

/** A file kept in the project, addressed by the SHA-256 of its bytes. */
export interface StoredFile {
  name: string
  hash: string
}

export interface Pictures {
  kind: 'pictures'
  items: string[]
  /** Per item, the stored picture: upright, opaque and sRGB. */
  pictures: string[]
  thumbnails: string[]
}

/** An item table. */
export interface Categories {
  kind: 'categories'
  items: string[]
  category: (string | null)[]
  /** Further columns, such as whether the category is natural or artificial. */
  attributes: { name: string; values: (string | null)[] }[]
}

/** Each row says: `anchor` is more like `near` than like `far`. In odd-one-out trials `far` was the odd one. */
export interface Triplets {
  task: 'odd-one-out' | 'most-similar'
  rater: Uint32Array
  anchor: Uint16Array
  near: Uint16Array
  far: Uint16Array
}

export interface Exclusion {
  rater: string
  reason: string
}

/**
 * Single ratings on their own scale, one per position of the four arrays; none is NaN. A pair may come in either order
 * and more than once. `first` equals `second` where an item was rated against itself. A group matrix has one rater.
 */
export interface Judgements {
  kind: 'judgements'
  items: string[]
  raters: string[]
  direction: Direction
  rater: Uint32Array
  first: Uint16Array
  second: Uint16Array
  value: Float64Array
  /** The choices that the ratings came from: the pair kept together scores 1, the rejected pairs 0. */
  triplets?: Triplets
  /**
   * Per rater, the catch trials that the file itself marks. `identical` holds the ratings of a stimulus against itself
   * where that stimulus is none of the items.
   */
  catchTrials?: { passed: number; total: number; identical?: number[] }[]
  /** The data come with the slider procedure: rescaling per rater, and screening by these criteria. */
  screening?: { identicalWithin: number; minAgreement: number }
  /** Not saved with the ratings: the project attaches its current exclusions when an analysis loads them. */
  excluded?: Exclusion[]
}

/** How single ratings became dissimilarities, so that resampled raters can be treated the same way. */
export interface Aggregation {
  average: 'mean' | 'median'
  /** Similarities s became `top` − s. Null where the ratings were dissimilarities already. */
  top: number | null
  divisor: number
  /** Each rater's ratings were first rescaled to run from 0 to 1. */
  rescaled?: boolean
}

/** One value of at least 0 per pair (see pairs.ts); high means unlike. */
export interface Dissimilarities {
  kind: 'dissimilarities'
  items: string[]
  values: Float64Array
  aggregation?: Aggregation
}

/** Pairs in a Shepard diagram, in order of dissimilarity: all of them, or an even sample of a large set. */
export interface ShepardPairs {
  first: Uint16Array
  second: Uint16Array
  dissimilarity: Float64Array
  distance: Float64Array
  /** The distance that the model aims for. */
  disparity: Float64Array
}

export interface SpaceFit {
  /** The algorithm in words, such as "Nonmetric SMACOF". */
  algorithm: string
  stress1: number
  metricStress: number
  /** With primary ties. */
  nonmetricStress: number
  starts: number
  startsAgreeing: number
  /** Each item's share of the squared error, in per cent. */
  itemStress: Float64Array
  shepard: ShepardPairs
  /** The options of the MDS, so that the same model can be fitted to resampled data. */
  settings?: {
    method: 'classical' | 'kruskal' | 'metric' | 'nonmetric'
    level: 'ratio' | 'interval'
    ties: 'primary' | 'secondary' | 'tertiary'
    maxIterations: number
    tolerance: number
  }
}

export interface Space {
  kind: 'space'
  items: string[]
  dims: number
  /** Item by item: coordinate k of item i is at i · dims + k. */
  coordinates: Float64Array
  /** Absent for coordinates that were imported. */
  fit?: SpaceFit
}

export interface Feature {
  name: string
  /** How it was measured, such as "attentive", "pre-attentive" or "metadata"; "rating" where the file does not say. */
  type: string
  values: Float64Array
  /** The single ratings behind `values`, where they are known. */
  ratings?: { item: Uint16Array; value: Float64Array }
}

/** Rated features, or the columns of an embedding. */
export interface Features {
  kind: 'features'
  items: string[]
  features: Feature[]
}

/** The categories of one space, in its item order, with the items that lie inside another category's convex hull. */
export interface Regions {
  kind: 'regions'
  items: string[]
  category: (string | null)[]
  intruders: { item: number; hull: string }[]
}

export interface FeatureDirection {
  feature: string
  /** What it was fitted from, such as "attentive, SVC". */
  source: string
  /** Unit vector. */
  vector: number[]
  kappa: number | null
  spearman: number | null
  /** Passed the filter; the viewer draws these at first. */
  kept: boolean
}

/** The directions of one space. */
export interface Directions {
  kind: 'directions'
  directions: FeatureDirection[]
}

/** How far each point of one space might be off. In any plane its ellipse is { x : xᵀ C⁻¹ x ≤ radius² }. */
export interface Uncertainty {
  kind: 'uncertainty'
  items: string[]
  dims: number
  /** Item by item, a dims × dims covariance matrix C. */
  covariances: Float64Array
  /** Coverage, such as 0.95. */
  level: number
  radius: number
}

/** Coordinate k is intercept[k] plus the features' product with row k of `weights`. */
export interface LinearModel {
  type: 'linear'
  weights: Float64Array
  intercept: Float64Array
}

/** Node 0 is the root. */
export interface Tree {
  /** −1 in a leaf. */
  feature: Int32Array
  threshold: Float64Array
  /** The child for values up to the threshold; the other child follows it. In a leaf, its place in `leaves`. */
  next: Int32Array
  leaves: Float64Array
}

export type Predictor = LinearModel | { type: 'forest'; dims: number; trees: Tree[] }

/** In a space whose items have a mean squared distance of 1 from their centre. */
export interface Accuracy {
  mse: number
  med: number
  r2: number
}

/** One regressor's cross-validated scores, as means over the repetitions. */
export interface MappingScore {
  regressor: string
  targets: 'correct' | 'shuffled'
  /** How the penalty was chosen; null where there is none. */
  selection: 'nested' | 'optimistic' | 'fixed' | null
  train: Accuracy
  test: Accuracy
}

/** What was learned about where pictures lie in one space. */
export interface Mapping {
  kind: 'mapping'
  /** The items that it learned from. */
  items: string[]
  space: Omit<Space, 'fit'> & { name: string; ref: Ref }
  /** The features in words. */
  features: string
  copies: number
  scores: MappingScore[]
  /** Trained on all items, and predicting the space's own coordinates. Null if only baselines were run. */
  model: {
    regressor: string
    predictor: Predictor
    /** The options that turn a picture into the predictor's features. */
    extraction: Record<string, unknown>
    /** Per item, where it was placed while it was held out. */
    heldOut: Float64Array
    /** The median distance of those places from the true ones. */
    typicalError: number
  } | null
}

/** Where new pictures land in one space. */
export interface Placements {
  kind: 'placements'
  items: string[]
  thumbnails: string[]
  dims: number
  coordinates: Float64Array
  typicalError: number
}

/** The few numbers by which the runs of a sweep are compared. */
export interface Scorecard {
  kind: 'scorecard'
  options: Record<string, unknown>
  scores: { key: string; label: string; value: number | null }[]
  /** The score that picks the winner. Never one from test data, which would flatter it. */
  criterion: { key: string; best: 'lowest' | 'highest' }
  /** Where one run learned several spaces. Errors in different spaces cannot be ranked together. */
  space?: string
  /** Lets the winner be repeated on other spaces: its analysis, and the network whose features it used. */
  source?: { analysis: string; network?: Ref }
}

export type Artifact =
  | Pictures
  | Categories
  | Judgements
  | Dissimilarities
  | Space
  | Features
  | Regions
  | Directions
  | Uncertainty
  | Mapping
  | Placements
  | TrainedNetwork
  | Scorecard
  | Language
  | Chains
  | Grammar
  | Agents
export type Kind = Artifact['kind']
export type ArtifactOf<K extends Kind> = Extract<Artifact, { kind: K }>

/** Names one output of one run. It can be written down before that run has finished. */
export interface Ref {
  run: number
  output: string
}
