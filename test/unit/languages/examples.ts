import { storeFile, type Examples } from '../../support/run.ts'
import { chainsOf, filesOf, languageFor, shapeLanguage, simulatedChain } from './simulated.ts'

const chains = chainsOf(simulatedChain('A'), simulatedChain('B', 'communication'))
const agents = shapeLanguage((shape, colour) => `s${shape} c${colour}`, 2)
const named = ({ categories }: Record<string, any>) => languageFor(categories.items, categories.category)

export const languagesExamples: Examples = {
  'import-chains': () => ({
    inputs: {},
    options: { files: filesOf(chains).map(({ name, bytes }) => ({ name, hash: storeFile(bytes) })) },
  }),
  chains: () => ({ inputs: { chains }, options: { permutations: 20 } }),
  structure: (sample) => ({
    inputs: { language: [named(sample), agents], meanings: sample.dissimilarities, chains },
    options: { permutations: 20 },
  }),
  compositionality: () => ({ inputs: { language: agents, chains }, options: {} }),
  'colour-map': (sample) => ({ inputs: { language: named(sample), space: sample.space }, options: {} }),
  'word-regions': (sample) => ({
    inputs: { language: named(sample), space: sample.space },
    options: { permutations: 9 },
  }),
  'take-language': () => ({ inputs: { chains }, options: {} }),
  'select-chains': () => ({ inputs: { chains }, options: { chain: 'B' } }),
  geometry: () => ({ inputs: { chains }, options: { pictures: false } }),
}
