// What the chosen features need: pixel blocks, a pretrained network, one trained here, or the user's model.
import { stat } from 'node:fs/promises'
import { resolve } from 'node:path'
import { isNetwork } from '../../compute/networks/catalogue.ts'
import { openNetwork, type Network } from '../../compute/networks/network.ts'
import { openOwnModel } from '../../compute/networks/own-model.ts'
import { openTrained } from '../../compute/networks/trained.ts'
import { findWeights, isFile } from '../../compute/networks/weights.ts'
import { InputError } from '../../model/errors.ts'
import { counted } from '../../model/words.ts'
import type { Context } from '../analysis.ts'
import type { Blocks } from './copies-kernel.ts'
import { featureWidth, modelPath, pixelSide, typedPath, type ExtractionOptions } from './extraction-options.ts'

const MOST_PIXEL_FEATURES = 20_000

export interface Extractor {
  /** Everything that the features of a given picture depend on. */
  identity: unknown
  /** Slow for a network, so it is not called while the cache has everything. */
  open(): Promise<Describer>
}

export type Describer = Network | { side: number; width: number; blocks: Blocks }

async function fileIdentity(path: string): Promise<unknown> {
  const { size, mtimeMs } = await stat(path)
  return [resolve(path), size, mtimeMs]
}

/** Downloads a network's weights if need be, and reports on that through `progress`. A trained one needs `readFile`. */
export async function extractorFor(
  options: ExtractionOptions,
  progress: Context['progress'],
  readFile?: Context['readFile'],
): Promise<Extractor> {
  const { features, blockSize, aggregator, grey, trained } = options
  if (trained && readFile) return { identity: trained.weights, open: () => openTrained(trained, readFile) }
  if (features === 'pixels') {
    const pixels = { side: pixelSide(options), width: featureWidth(options)!, blocks: { blockSize, aggregator, grey } }
    if (pixels.width > MOST_PIXEL_FEATURES) {
      throw new InputError(
        `Blocks of size ${blockSize} give ${counted(pixels.width, 'feature')} per picture, and the limit is ` +
          `${counted(MOST_PIXEL_FEATURES, 'feature')}. Choose a larger “Block size”.`,
      )
    }
    return { identity: pixels, open: async () => pixels }
  }
  if (isNetwork(features)) {
    const path = await findWeights(features, typedPath(options.weightsFolder), progress)
    return { identity: [features, await fileIdentity(path)], open: () => openNetwork(features, path) }
  }
  const path = modelPath(options)
  if (!isFile(path)) {
    const problem = path ? `There is no file “${path}”.` : 'No model is named.'
    throw new InputError(`${problem} Give the full path of your ONNX model under “Model file”.`)
  }
  const { modelOutput, modelScaling: scaling, pictureSize } = options
  const model = { path, output: modelOutput.trim(), scaling, side: pictureSize ?? 224 }
  return { identity: [model, await fileIdentity(path)], open: () => openOwnModel(model) }
}
