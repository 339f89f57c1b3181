// Networks trained here. These shapes are saved in project files, and in the header of exported weights.
import { z } from 'zod'
import type { MappingScore } from './artifacts.ts'
import { limits } from './limits.ts'

const whole = (least: number, most: number): z.ZodInt => z.int().min(least).max(most)
const names = z.array(z.string())
const accuracy = z.object({ mse: z.number(), med: z.number(), r2: z.number() })
const score: z.ZodType<MappingScore> = z.object({
  regressor: z.enum(['network', 'zero', 'mean']),
  targets: z.enum(['correct', 'shuffled']),
  selection: z.null(),
  train: accuracy,
  test: accuracy,
})

/** What the networks of one run have in common. */
export const networkDesign = z.object({
  /** See compute/hybrid/description.ts. */
  architecture: z.object({
    imageSize: whole(16, 512),
    stride: whole(1, 8),
    padding: z.enum(['valid', 'same']),
    width: z.number().min(0.01).max(4),
    bottleneck: whole(1, 8192),
    dimensions: whole(0, limits.dimensions),
    classes: whole(0, 100_000),
    decoder: z.boolean(),
  }),
  /** Faint pictures are darkened, and each copy gets a mean of 0 and an SD of 1. Otherwise grey runs from 0 (black) to 1. */
  standardised: z.boolean(),
  /** The classifier's outputs, in order. */
  classes: names,
  /** The options that made the copies on which it was tested. New pictures are varied in the same way. */
  copying: z.record(z.string(), z.union([z.string(), z.number()])),
  /** Null unless it learned coordinates. It learned them centred, and scaled to a mean squared norm of 1. */
  placing: z
    .object({
      items: names,
      coordinates: z.array(z.number()),
      /** The items that were held out, and where they were placed meanwhile. */
      tested: names,
      heldOut: z.array(z.number()),
      scores: z.array(score),
    })
    .nullable(),
})
export type NetworkDesign = z.infer<typeof networkDesign>

/** What sets one fold's network apart. */
export const networkFold = z.object({
  /** The fold that it was tested on, counted from 1. */
  fold: whole(1, limits.items),
  /** The rated items in that fold. */
  tested: names,
  /** Whether it learned from the rated pictures of the other folds. */
  sawRated: z.boolean(),
})
export type NetworkFold = z.infer<typeof networkFold>

export interface TrainedNetwork extends NetworkDesign {
  kind: 'network'
  /** Such as "64 pixels, 5 folds". */
  description: string
  /** `weights` names a stored safetensors file, which holds the design too. */
  folds: (NetworkFold & { weights: string })[]
}
