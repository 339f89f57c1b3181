// See api.ts.
import { z } from 'zod'
import type { Point } from './drawing/scene.ts'
import { files, options, ref } from './schemas.ts'

export const languageRequests = {
  'chain-data/preview': z.object({ files }),
  /** `ratings` are of the static set, and `mistakes` of failed trials. `options` are those of the analysis `chains`. */
  'chain-data/start': z.object({
    chains: files,
    ratings: files,
    mistakes: files,
    triangles: z.boolean(),
    options,
    createAt: z.string().optional(),
  }),
  'chain-data/export': z.object({ chains: ref }),
  'languages/map': z.object({
    source: ref,
    /** Null for a Language. */
    chain: z.string().nullable(),
    /** With `firstFitting`, the first that holds the items is used, if any does. */
    spaces: z.array(ref),
    firstFitting: z.boolean(),
    /** Those of the analysis `colour-map`. */
    options,
  }),
}

export interface WordColour {
  word: string
  /** For points and outlines. */
  point: string
  /** Paler, for areas. */
  cell: string
}

/** One language, or one generation, on a map. */
export interface MapFrame {
  title: string
  generation: number | null
  /** Per item. */
  words: string[]
  /** One per candidate. */
  palettes: WordColour[][]
}

export interface LanguageMap {
  /** Where the items' places come from, in words. */
  space: string
  items: string[]
  points: Point[]
  triangles?: number[][]
  /** The seed of each candidate palette. */
  seeds: number[]
  frames: MapFrame[]
}

export interface LanguageReplies {
  'chain-data/preview': { summary: string; triangles: boolean; warnings: string[] }
  /** `show` is the run to look at first. */
  'chain-data/start': { ids: number[]; show: number }
  /** In base64. */
  'chain-data/export': { zip: string }
  /** `used` is the position of the space that it lies in, or −1. Without a map, `problem` says why. */
  'languages/map': { map: LanguageMap | null; used: number; warnings: string[]; problem?: string }
}
