// How the wizard divides the options of `game` among its pages.
import type { Field } from '../../src-main/model/fields.ts'
import { inheritedOptions } from '../../src-main/model/game-limits.ts'

type Options = Record<string, unknown>

const pageKeys = {
  Population: [
    'population',
    'agents',
    'pools',
    'withinPools',
    'betweenPools',
    'ratio',
    'contact',
    'equalLinks',
    'selfTraining',
  ],
  World: [
    ...['sight', 'network', 'cutsPerPicture', 'standardise', 'weightsFolder', 'words', 'glove', 'wordWidth'],
    ...['candidates', 'trueDistractors', 'cut', 'noise', 'heldOutShare', 'trainingGames', 'testGames', 'worldSeed'],
  ],
  Talking: ['bits', 'rounds', 'reward', 'muted', 'randomOrder', 'hidden', 'baselineHidden', 'scoring'],
  /** And any option that is not named above. */
  Training: [] as string[],
}
export type Page = keyof typeof pageKeys
export const pages = Object.keys(pageKeys) as Page[]
export const pageOf = (key: string): Page => pages.find((page) => pageKeys[page].includes(key)) ?? 'Training'

const forSpaces = ['noise', 'heldOutShare']
const forShapes = [
  'sight',
  'network',
  'cutsPerPicture',
  'standardise',
  'weightsFolder',
  'words',
  'glove',
  'wordWidth',
  'trueDistractors',
  'cut',
]

/** The fields that have a say, given the other options, the world, and whether the agents are trained already. */
export function applyingFields(
  fields: Record<string, Field>,
  options: Options,
  { onSpace, trained }: { onSpace: boolean; trained: boolean },
): Record<string, Field> {
  const valueOf = (key: string): unknown => options[key] ?? ('default' in fields[key] ? fields[key].default : null)
  const idle = [...(onSpace ? forShapes : forSpaces), ...(trained ? inheritedOptions : [])]
  const applying = Object.entries(fields).filter(
    ([key, { when }]) => !idle.includes(key) && (!when || when.is.includes(valueOf(when.option) as string)),
  )
  return Object.fromEntries(applying.map(([key, field]) => [key, { ...field, when: undefined }]))
}

export const examples: Record<string, Options> = {
  'A pair': { agents: 2, steps: 5000 },
  'A pool of three': { agents: 3, steps: 10_000 },
  'Two pools meet': { population: 'dense', pools: '3, 3', contact: 10_000, steps: 20_000 },
  'A chain of four': { population: 'chain', pools: '3, 3, 3, 3', contact: 20_000, steps: 35_000 },
}
