import { reduceBlocks, type BlockSummary, type Raster } from '../../science/inspection/blocks.ts'
import { correlateProfiles, type Weighting } from '../../science/inspection/correlate.ts'
import type { Scoring } from '../../science/inspection/distances.ts'
import { defineKernel } from '../kernel.ts'
import type { Comparison } from './comparison.ts'
import { findingOf, type Finding } from './findings.ts'

interface Shared {
  pictures: Raster[]
  padding: number
  comparison: Comparison
}

export interface PixelTask {
  blockSize: number
  aggregator: BlockSummary
  distances: Scoring[]
  weights: Weighting
}

export default defineKernel(
  import.meta.url,
  ({ pictures, padding, comparison }: Shared) =>
    ({ blockSize, aggregator, distances, weights }: PixelTask): Finding[] => {
      // Whole pictures are used in place: as floating-point numbers they would take eight times the memory.
      const profiles = pictures.map(
        (picture) => (blockSize === 1 ? picture : reduceBlocks(picture, blockSize, aggregator, padding)).data,
      )
      return correlateProfiles(profiles, comparison.pairs, distances, [weights]).map(findingOf)
    },
)
