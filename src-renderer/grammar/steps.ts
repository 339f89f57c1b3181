// The runs that the wizard starts for the files it was given.
import { languageOutput, typeOfName, withoutExtension, type Role } from '../../src-main/model/grammar-sets.ts'
import type { Step } from '../../src-main/model/runs.ts'
import { counted } from '../../src-main/model/words.ts'
import type { MessageFiles } from './message-files.ts'

type Options = Record<string, unknown>

export function importSteps({ previews, grammars, reading }: MessageFiles): Step[] {
  const steps: Step[] = []
  const files = previews.map(({ file }) => file)
  if (files.length > 0) steps.push({ key: 'messages', analysis: 'import-language', options: { ...reading, files } })
  if (grammars.length > 0) steps.push({ key: 'rules', analysis: 'import-grammar', options: { files: grammars } })
  return steps
}

function setsOf({ roles }: MessageFiles, role: Role): { step: string; output: string }[] {
  return roles.flatMap((one, at) =>
    one === role ? { step: 'messages', output: languageOutput(at, roles.length) } : [],
  )
}

export function inductionStep(source: MessageFiles, options: Options): Step {
  const learned = source.previews.filter((_, at) => source.roles[at] === 'induction')
  const emergent = learned.filter(({ file }) => typeOfName(file.name) === 'emergent')
  const languages = emergent.length > 0 ? emergent : learned
  const what = languages.length > 1 ? counted(languages.length, 'language') : withoutExtension(languages[0].file.name)
  return {
    analysis: 'grammar',
    name: runName(what, options),
    // The user has seen each file's part, and may have changed it.
    options: { ...options, byName: false },
    inputs: { language: setsOf(source, 'induction'), eval: setsOf(source, 'evaluation'), full: setsOf(source, 'full') },
  }
}

/** One grammar that came with one language is tested on it. */
export function scoringStep(source: MessageFiles, options: Options): Step {
  const grammar = [{ step: 'rules', output: 'grammar' }]
  const inputs = { grammar, language: setsOf(source, 'induction'), eval: setsOf(source, 'evaluation') }
  return { analysis: 'score-grammar', options, inputs }
}

export function runName(what: string, { parser }: Options): string {
  return `Grammar of ${what.slice(0, 150)}${parser === 'diora' ? ' (DIORA)' : ''}`
}
