// The colour map for the window, which draws it itself and keeps no run of it.
import type { Space } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import type { LanguageReplies } from '../../model/language-api.ts'
import type { Chains, Language } from '../../model/languages.ts'
import { parseOptions } from '../../model/option.ts'
import { lexiconOf } from '../../science/language/lexicon.ts'
import { chainsNamed } from './choosing.ts'
import { languageMapOf, mapOptions, type MapOptions } from './language-map.ts'
import { positionsIn, type NamedItems } from './meanings.ts'
import { generationsOf } from './subjects.ts'

export interface MapRequest {
  source: Language | Chains
  name: string
  chain: string | null
  spaces: (Space & NamedItems)[]
  firstFitting: boolean
  options: Record<string, unknown>
}

/** A space is taken unasked only if it has this share of the items. */
const FITTING = 0.8

export function exploredMap({
  source,
  name,
  chain,
  spaces,
  firstFitting,
  options,
}: MapRequest): LanguageReplies['languages/map'] {
  const warnings = new Set<string>()
  let used = -1
  try {
    const subjects =
      source.kind === 'chains' ? generationsOf(chainsNamed(source, chain ?? '')[0]) : [{ name, language: source }]
    const items = lexiconOf(subjects[0].language).entries.map(({ item }) => item)
    const held = (space: NamedItems): number => positionsIn(items, space, () => {}).filter((at) => at >= 0).length
    used = spaces.findIndex((space) => !firstFitting || held(space) > FITTING * items.length)
    const parsed = parseOptions('The map', mapOptions, options) as MapOptions
    const map = languageMapOf(subjects, spaces[used], parsed, (message) => warnings.add(message))
    return { map, used, warnings: [...warnings] }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { map: null, used, warnings: [], problem: error.message }
  }
}
