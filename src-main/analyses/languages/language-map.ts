// What a colour map shows: where the items lie, and each word's colour.
import type { Space } from '../../model/artifacts.ts'
import type { Point } from '../../model/drawing/scene.ts'
import { InputError } from '../../model/errors.ts'
import type { LanguageMap } from '../../model/language-api.ts'
import { option } from '../../model/option.ts'
import { counted } from '../../model/words.ts'
import { lexiconOf, type Lexicon } from '../../science/language/lexicon.ts'
import { paletteOf, scaled, usualSpectrum } from '../../science/language/palette.ts'
import { distancesOf } from '../../science/spaces/geometry.ts'
import { pearson } from '../../science/stats/correlation.ts'
import type { Context, OptionValues } from '../analysis.ts'
import { coefficient } from '../ratings/wording.ts'
import { entriesIn, geometryOption, Meanings, mismatch, trianglesOf, type NamedItems } from './meanings.ts'
import type { Subject } from './subjects.ts'

const share = (label: string, help: string): ReturnType<typeof option.optionalNumber> =>
  option.optionalNumber({ label, help, min: 0, max: 1, advanced: true })
const dimension = (label: string, usual: number): ReturnType<typeof option.number> =>
  option.number({
    label,
    help: 'For a space of more than two dimensions.',
    default: usual,
    min: 1,
    max: 20,
    whole: true,
    advanced: true,
  })

export const mapOptions = {
  joinCells: option.switch({
    label: 'Join cells',
    help: 'Touching cells with one word become one region.',
    default: true,
  }),
  labelCells: option.switch({
    label: 'Label cells',
    help: 'Writes the words on the map, where they fit.',
    default: true,
  }),
  panels: option.switch({ label: 'Triangle panels', help: 'Shows the triangles that each word names.', default: true }),
  prototypes: option.switch({
    label: 'Prototypes',
    help: 'Adds the average of each word’s triangles, turned upright.',
    default: true,
    when: { option: 'panels', is: [true] },
  }),
  palette: option.choice({
    label: 'Palette',
    help: 'With one for the chain, a word keeps its colour over the generations.',
    choices: { chain: 'One for the chain', generation: 'One for each generation' },
    default: 'chain',
  }),
  colours: option.choice({
    label: 'Colours',
    help: 'RGB has a third dimension for the spelling, but is harder to read.',
    choices: { hsb: 'Hue and saturation (HSB)', rgb: 'Red, green and blue (RGB)' },
    default: 'hsb',
  }),
  candidates: option.number({
    label: 'Colour candidates',
    help: 'Makes this many palettes to choose from, with seeds that count up.',
    default: 1,
    min: 1,
    max: 12,
    whole: true,
  }),
  spectrumLow: share(
    'Spectrum from',
    'The least saturation, or red, green and blue. Usually 0.5 for HSB and 0.1 for RGB.',
  ),
  spectrumHigh: share('Spectrum to', 'The most. Usually 1 for HSB and 0.9 for RGB.'),
  apex: option.choice({
    label: 'Top of a prototype',
    help: 'The corner that is turned upwards before triangles are averaged.',
    choices: { sharpest: 'The sharpest corner', spot: 'The corner with the spot' },
    default: 'sharpest',
    advanced: true,
  }),
  stretch: option.switch({
    label: 'Stretch to fill the square',
    help: 'As in Carr et al. Turn it off to keep distances true.',
    default: true,
    advanced: true,
  }),
  geometry: geometryOption('Lays out triangles that have no space.'),
  across: dimension('Dimension across', 1),
  up: dimension('Dimension up', 2),
  seed: option.seed(),
}
export type MapOptions = OptionValues<typeof mapOptions>

/** Of a map that is laid out from the language's own triangles or attributes. */
const MOST_ITEMS = 400
/** Below this correlation with the meanings, a map’s distances hold less than half of their variance. */
const ROUGH_FIT = Math.SQRT1_2

interface Layout {
  space: string
  lexicon: Lexicon
  points: Point[]
}

function inSpace(
  { name, language }: Subject,
  space: Space & NamedItems,
  options: MapOptions,
  warn: Context['warn'],
): Layout {
  const lexicon = lexiconOf(language)
  const entries = entriesIn(lexicon, space, warn)
  if (!entries) throw mismatch(name, lexicon, space)
  const { dims, coordinates } = space
  if (Math.max(options.across, options.up) > Math.max(2, dims) || options.across === options.up)
    throw new InputError(
      `“${space.name}” has ${counted(dims, 'dimension')}. Choose two different ones to go across and up.`,
    )
  const place = (item: number, k: number): number => (k > dims ? 0 : coordinates[item * dims + k - 1])
  return {
    space: `“${space.name}”${dims > 2 ? `, dimensions ${options.across} and ${options.up}` : ''}`,
    lexicon: { ...lexicon, entries },
    points: entries.map(({ at }) => [place(at, options.across), place(at, options.up)]),
  }
}

/** Its seed is fixed, so that choosing other colours does not move the items. */
function byOwnMeanings({ name, language, place }: Subject, geometry: number, warn: Context['warn']): Layout {
  const own = new Meanings({ geometry, mostItems: MOST_ITEMS, seed: 1 }, warn).own(language)
  if (!own)
    throw new InputError(
      place
        ? `A map of chain ${place.chain.name} needs a space of its static set. Collect ratings with “Rate the static set”, or import a space.`
        : `A map of “${name}” needs a space of its items, or attributes for them. Build or import a space, and choose it.`,
    )
  const { lexicon, values, source } = own
  const places = scaled(values, lexicon.entries.length, 2, 1)
  const fit = pearson(distancesOf(places, 2), values)
  if (fit < ROUGH_FIT)
    warn(`A flat map shows ${source} only roughly (r = ${coefficient(fit)}), so alike items may lie far apart.`)
  return {
    space: `a scaling of ${source}`,
    lexicon,
    points: lexicon.entries.map((_, at) => [places[2 * at], places[2 * at + 1]]),
  }
}

/** The space, unless it lacks the items of a language that can be laid out without it. */
export function spaceFor<S extends NamedItems>(
  { name, language, place }: Subject,
  space: S | undefined,
  warn: Context['warn'],
): S | undefined {
  const hasOwn = language.triangles || language.attributes.length > 0
  if (!space || !hasOwn || entriesIn(lexiconOf(language), space, () => {})) return space
  const who = place ? `chain ${place.chain.name}` : `“${name}”`
  warn(
    `“${space.name}” does not have the items of ${who}, which was laid out by its own ${language.triangles ? 'triangles' : 'attributes'}.`,
  )
}

/** `subjects` are one language, or all the generations of one chain. */
export function languageMapOf(
  subjects: readonly Subject[],
  space: (Space & NamedItems) | undefined,
  options: MapOptions,
  warn: Context['warn'],
): LanguageMap {
  const usual = usualSpectrum[options.colours]
  const spectrum: [number, number] = [options.spectrumLow ?? usual[0], options.spectrumHigh ?? usual[1]]
  if (spectrum[0] > spectrum[1])
    throw new InputError(
      `The spectrum would run from ${spectrum[0]} down to ${spectrum[1]}. Make its start the smaller number.`,
    )
  const { lexicon, ...layout } = space
    ? inSpace(subjects[0], space, options, warn)
    : byOwnMeanings(subjects[0], options.geometry, warn)
  const items = lexicon.entries.map(({ item }) => item)
  const said = subjects.map(({ language }, at) => {
    const words = new Map((at === 0 ? lexicon : lexiconOf(language)).entries.map(({ item, word }) => [item, word]))
    return items.map((item) => words.get(item) ?? '')
  })
  const seeds = Array.from({ length: options.candidates }, (_, k) => (options.seed + k) % 2 ** 32)
  const palettesOf = (words: string[]): LanguageMap['frames'][number]['palettes'] =>
    seeds.map((seed) => paletteOf(words, lexicon.symbols, { model: options.colours, spectrum, seed }))
  const shared = options.palette === 'chain' ? palettesOf(said.flat()) : null
  const frames = subjects.map(({ name, place }, at) => {
    const used = new Set(said[at])
    const palettes = shared?.map((palette) => palette.filter(({ word }) => used.has(word))) ?? palettesOf(said[at])
    return { title: name, generation: place?.generation ?? null, words: said[at], palettes }
  })
  return { ...layout, items, triangles: trianglesOf(lexicon), seeds, frames }
}
