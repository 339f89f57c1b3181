// How the wizard divides the options of `game` among its pages.
import type { Field } from '../../src-main/model/fields.ts'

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
    ...['sight', 'network', 'cutsPerPicture', 'standardise', 'weightsFolder', 'dropout', 'words', 'glove', 'wordWidth'],
    ...['candidates', 'trueDistractors', 'cut', 'noise', 'heldOutShare', 'trainingGames', 'testGames', 'worldSeed'],
  ],
  Talking: [
    ...['bits', 'rounds', 'reward', 'muted', 'randomOrder', 'namedSpeakers', 'firstMessage'],
    ...['hidden', 'baselineHidden', 'scoring'],
  ],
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
  'dropout',
  'words',
  'glove',
  'wordWidth',
  'trueDistractors',
  'cut',
]

/** The fields that have a say, given the other options, the world, and what trained agents bring with them. */
export function applyingFields(
  fields: Record<string, Field>,
  options: Options,
  { onSpace, inherited }: { onSpace: boolean; inherited: Options },
): Record<string, Field> {
  const valueOf = (key: string): unknown =>
    inherited[key] ?? options[key] ?? ('default' in fields[key] ? fields[key].default : null)
  const idle = [...(onSpace ? forShapes : forSpaces), ...Object.keys(inherited)]
  const applying = Object.entries(fields).filter(
    ([key, { when }]) => !idle.includes(key) && (!when || when.is.includes(valueOf(when.option) as string)),
  )
  return Object.fromEntries(applying.map(([key, field]) => [key, { ...field, when: undefined }]))
}

export const examples: Record<string, Options> = {
  'A pair': { agents: 2, steps: 2000 },
  'A pool of three': { agents: 3, steps: 10_000 },
  'Two pools meet': { population: 'dense', pools: '3, 3', contact: 8000, steps: 12_000 },
  'A chain of four': { population: 'chain', pools: '3, 3, 3, 3', contact: 12_000, steps: 20_000 },
}
