// Colours for words, such that words that are spelled alike look alike.
import type { WordColour } from '../../model/language-api.ts'
import { seeded } from '../random.ts'
import { centred } from '../spaces/geometry.ts'
import { bestOf, solveFromRandom } from '../spaces/scaling.ts'
import { defaultSettings, modelOf } from '../spaces/settings.ts'
import { StressEngine } from '../spaces/stress-engine.ts'
import { extent } from '../stats/describe.ts'
import { coded, frequencies, overPairs, stringDistance, type Symbols } from './strings.ts'

export interface PaletteSettings {
  model: 'hsb' | 'rgb'
  /** The range of saturation, or of red, green and blue. */
  spectrum: [number, number]
  seed: number
}

export const usualSpectrum: Record<PaletteSettings['model'], [number, number]> = { hsb: [0.5, 1], rgb: [0.1, 0.9] }

/** Rarer words take the colour of the most alike of these. */
const MOST_SCALED = 300

/** Metric MDS from random starts: 25 as in the original, and fewer for many items. */
export function scaled(values: Float64Array, items: number, dims: number, seed: number): Float64Array {
  const engine = new StressEngine(items).load(values, items)
  const model = modelOf({ ...defaultSettings, method: 'metric', maxIterations: 2_000, tolerance: 1e-5 })
  const starts = Math.max(2, Math.min(25, Math.floor(60_000 / items ** 2)))
  const solutions = Array.from({ length: starts }, (_, start) =>
    solveFromRandom(engine, seeded(seed, start), dims, model),
  )
  return centred(bestOf(solutions).coordinates, dims)
}

function hex(channels: number[]): string {
  const digits = channels.map((share) => Math.round(255 * share).toString(16))
  return `#${digits.map((pair) => pair.padStart(2, '0')).join('')}`
}

/** All three run from 0 to 1. */
function fromHsb(hue: number, saturation: number, brightness: number): string {
  const sectors = [5, 3, 1].map((offset) => (offset + 6 * hue) % 6)
  return hex(sectors.map((k) => brightness * (1 - saturation * Math.max(0, Math.min(k, 4 - k, 1)))))
}

/** Values that do not vary go to the middle. */
function stretched(values: number[], [low, high]: [number, number]): number[] {
  const [least, most] = extent(values)
  return values.map((value) => low + (high - low) * (most - least > 1e-4 ? (value - least) / (most - least) : 0.5))
}

function coloursOf(words: Int32Array[], { model, spectrum, seed }: PaletteSettings): Omit<WordColour, 'word'>[] {
  if (words.length < 2) return words.map(() => ({ point: '#707070', cell: '#c8c8c8' }))
  const dims = model === 'hsb' ? 2 : 3
  const places = scaled(overPairs(words, stringDistance), words.length, dims, seed)
  const axes = Array.from({ length: dims }, (_, k) => words.map((_word, at) => places[at * dims + k]))
  if (model === 'rgb') {
    const channels = axes.map((values) => stretched(values, spectrum))
    return words.map((_, at) => ({
      point: hex(channels.map((values) => values[at])),
      cell: hex(channels.map((values) => (values[at] + 1) / 2)),
    }))
  }
  const [x, y] = axes
  const radii = x.map((value, at) => Math.hypot(value, y[at]))
  return stretched(radii, spectrum).map((saturation, at) => {
    const hue = Math.atan2(y[at], x[at]) / (2 * Math.PI) + 0.5
    return { point: fromHsb(hue, saturation, 0.8), cell: fromHsb(hue, saturation, 1) }
  })
}

/** One colour for each distinct word. The same words and seed give the same colours. */
export function paletteOf(said: readonly string[], symbols: Symbols, settings: PaletteSettings): WordColour[] {
  const byFrequency = frequencies(said).map(([word]) => word)
  const words = [...byFrequency.slice(0, MOST_SCALED).sort(), ...byFrequency.slice(MOST_SCALED)]
  const codes = coded(words, symbols)
  const common = codes.slice(0, MOST_SCALED)
  const colours = coloursOf(common, settings)
  const nearest = (code: Int32Array): number => {
    const distances = common.map((other) => stringDistance(code, other))
    return distances.indexOf(Math.min(...distances))
  }
  return words.map((word, at) => ({ word, ...colours[at < MOST_SCALED ? at : nearest(codes[at])] }))
}
