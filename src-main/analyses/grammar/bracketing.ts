// Finds the constituents of every case's induction messages.
import { cclSpans } from '../../science/grammar/ccl/parser.ts'
import { corpusOf } from '../../science/grammar/corpus.ts'
import type { Context } from '../analysis.ts'
import type { Case } from './cases.ts'
import { dioraBrackets, openDiora, trainingPart, type Bracketed, type Diora } from './diora.ts'
import type { GrammarOptions } from './options.ts'

export async function bracketCases(
  cases: Case[],
  options: GrammarOptions,
  context: Context,
  progress: (fraction: number) => void,
): Promise<Bracketed[]> {
  const found: Bracketed[] = []
  let diora: Diora | undefined
  try {
    for (const [index, one] of cases.entries()) {
      const part = `brackets-${index}`
      const within = (fraction: number): void => progress((index + fraction) / cases.length)
      let brackets = await context.checkpoints.load<Bracketed>(part)
      if (!brackets) {
        brackets =
          options.parser === 'ccl'
            ? { spans: cclSpans(corpusOf(one.induction).messages, within), losses: [], warnings: [] }
            : await dioraBrackets((diora ??= await openDiora(options)), { one, index }, options, context, within)
        // CCL is so quick that a single small language is not worth a checkpoint.
        if (diora || cases.length > 1 || context.checkpoints.due()) {
          await context.checkpoints.save({ [part]: brackets, [trainingPart(index)]: null })
        }
      }
      for (const warning of brackets.warnings) context.warn(warning)
      found.push(brackets)
    }
  } finally {
    diora?.close()
  }
  return found
}
