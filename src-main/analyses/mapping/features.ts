// The features that a mapping is trained and tested on.
import type { Pictures } from '../../model/artifacts.ts'
import { InputError } from '../../model/errors.ts'
import { counted } from '../../model/words.ts'
import { emptyExamples, type Examples } from '../../science/learning/examples.ts'
import { sortedRows } from '../../science/learning/forest.ts'
import { momentsOf } from '../../science/learning/moments.ts'
import type { Context } from '../analysis.ts'
import { augmentationOptions, extract, extractionOptions, type Extraction } from '../pictures/extraction.ts'
import type { Prepared } from './cross-validate.ts'
import type { MappingOptions } from './options.ts'
import type { Stages } from './stages.ts'
import { inTurn } from './turns.ts'

type Chosen = Pick<Pictures, 'items' | 'pictures'>

/** Four bytes each. */
const mostValues = 5e8

export function trainingExtraction(options: MappingOptions): Extraction {
  const keys = [...Object.keys({ ...extractionOptions, ...augmentationOptions }), 'trained', 'copies', 'seed']
  return Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key))) as Extraction
}

export function testExtraction(options: MappingOptions): Extraction {
  const changes = {
    copies: {},
    noiseless: { saltAndPepper: 0, noiseSigma: 0, drawingNoise: 0 },
    originals: { copies: 0 },
  }
  return { ...trainingExtraction(options), ...changes[options.testOn] } as Extraction
}

async function examplesOf(
  pictures: Chosen,
  extraction: Extraction,
  context: Context,
  stages: Stages,
): Promise<Examples> {
  const [items, copies] = [pictures.items.length, Math.max(1, extraction.copies)]
  let examples: Examples | undefined
  let at = 0
  for await (const { rows, width } of extract(pictures, extraction, context, context.progress)) {
    if (items * copies * width > mostValues) {
      throw new InputError(
        `${counted(items * copies, 'copy', 'copies')} with ${counted(width, 'feature')} each need more memory than ` +
          `Likeness allows. Set “Copies of each picture” to ${Math.floor(mostValues / items / width)} or less.`,
      )
    }
    examples ??= emptyExamples(items, copies, width)
    examples.values.set(rows, at++ * rows.length)
    await stages.described()
  }
  return examples!
}

/** A context whose progress fills only the stretch from `start` to `end`. */
export function stretchOf(context: Context, start: number, end: number): Context {
  return { ...context, progress: (fraction, doing) => context.progress(start + (end - start) * fraction, doing) }
}

export async function prepare(
  pictures: Chosen,
  options: MappingOptions,
  context: Context,
  stages: Stages,
): Promise<Prepared> {
  const { testOn, copies, regressor } = options
  const share = { copies: 1, noiseless: 0.5, originals: copies / (copies + 1) }[testOn]
  context.progress(0, 'Waiting for the features')
  const wanted = [trainingExtraction(options), pictures.pictures]
  const [training, evaluation] = await inTurn(wanted, async () => {
    const trained = await examplesOf(pictures, trainingExtraction(options), stretchOf(context, 0, share), stages)
    if (testOn === 'copies') return [trained, trained]
    return [trained, await examplesOf(pictures, testExtraction(options), stretchOf(context, share, 1), stages)]
  })
  const sorted = regressor.includes('random_forest') ? sortedRows(training) : null
  return { training, evaluation, moments: momentsOf(training), sorted }
}
