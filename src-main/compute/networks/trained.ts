// Networks that were trained here: their safetensors files, and their bottleneck as features.
import { z } from 'zod'
import { networkDesign, networkFold, type NetworkDesign, type NetworkFold } from '../../model/networks.ts'
import { canvasOf, greyRaster } from '../augmentation/canvas.ts'
import { openHybrid, weightShapes, type Architecture, type Hybrid, type Weights } from '../hybrid/network.ts'
import type { Network } from './network.ts'
import { readSafetensors, safetensorsNotes, UnfitWeights, writeSafetensors } from './safetensors.ts'

/** With several files of `weights`, their bottlenecks stand side by side. */
export interface TrainedWeights {
  title: string
  architecture: Architecture
  standardised: boolean
  weights: string[]
}

const FORMAT = 1
const note = z.object({ format: z.literal(FORMAT), design: networkDesign, fold: networkFold })

export function packNetwork(weights: Weights, design: NetworkDesign, fold: NetworkFold): Uint8Array {
  return writeSafetensors(weights, { likeness: JSON.stringify({ format: FORMAT, design, fold }) })
}

/** Throws UnfitWeights. */
export function readDesign(file: Uint8Array): { design: NetworkDesign; fold: NetworkFold } {
  const { likeness } = safetensorsNotes(file)
  if (likeness === undefined) throw new UnfitWeights('was not exported by Likeness, so its layers are unknown')
  try {
    return note.parse(JSON.parse(likeness))
  } catch {
    throw new UnfitWeights('has a description that is damaged, or comes from a later version of Likeness')
  }
}

/** Throws UnfitWeights. */
export function readWeights(file: Uint8Array, architecture: Architecture): Weights {
  const read = readSafetensors(file)
  return Object.fromEntries(
    Object.entries(weightShapes(architecture)).map(([name, shape]) => [
      name,
      { shape, values: read(name, shape).data },
    ]),
  )
}

export function allFinite(weights: Weights): boolean {
  for (const { values } of Object.values(weights))
    for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false
  return true
}

/** Keeps the specks of a nearly blank picture from being blown up. */
const LEAST_SD = 0.01

/** What the network is given for pictures of `side` pixels, with grey levels from 0 to 1. */
export function inputOf(levels: Float32Array, side: number, standardised: boolean): Float32Array {
  if (!standardised) return levels
  const input = new Float32Array(levels.length)
  for (let first = 0; first < levels.length; first += side * side) {
    const end = first + side * side
    let [sum, squares] = [0, 0]
    for (let i = first; i < end; i++) sum += levels[i]
    const mean = sum / (side * side)
    for (let i = first; i < end; i++) squares += (levels[i] - mean) ** 2
    const spread = Math.max(LEAST_SD, Math.sqrt(squares) / side)
    for (let i = first; i < end; i++) input[i] = (levels[i] - mean) / spread
  }
  return input
}

/** A network that is only looked through. Its weights are still to be set. */
export function openUntrained(architecture: Architecture): Promise<Hybrid> {
  const tasks = { classification: 0, mapping: 0, reconstruction: 0, encoderDecay: 0, decoderDecay: 0 }
  const objective = { ...tasks, encoderDropout: false, decoderDropout: false, bottleneckDropout: false }
  return openHybrid({ architecture, objective, optimiser: { name: 'sgd', learningRate: 0 }, seed: 0 })
}

export async function openTrained(
  { architecture, standardised, weights: hashes }: TrainedWeights,
  readFile: (hash: string) => Promise<Uint8Array>,
): Promise<Network> {
  const encoder = { ...architecture, dimensions: 0, classes: 0, decoder: false }
  const { imageSize: side, bottleneck: units } = encoder
  const networks: Weights[] = []
  for (const hash of hashes) networks.push(readWeights(await readFile(hash), encoder))
  const { call, close } = await openUntrained(encoder)
  const width = networks.length * units
  let loaded: Weights | undefined

  async function features(pictures: Uint8Array): Promise<Float32Array> {
    const count = pictures.length / (3 * side * side)
    const { data } = greyRaster(canvasOf({ width: side, height: count * side, channels: 3, data: pictures }))
    const levels = Float32Array.from(data, (level) => level / 255)
    const input = inputOf(levels, side, standardised)
    const rows = new Float32Array(count * width)
    // Calls are answered in order, so each evaluation meets the weights that were sent just before it.
    const through = async (weights: Weights, at: number): Promise<void> => {
      const sent = weights !== loaded && call.setWeights((loaded = weights))
      const [, { bottleneck }] = await Promise.all([sent, call.evaluate({ input })])
      for (let row = 0; row < count; row++)
        rows.set(bottleneck.subarray(row * units, (row + 1) * units), row * width + at * units)
    }
    await Promise.all(networks.map(through))
    return rows
  }
  return { side, width, features, close }
}
